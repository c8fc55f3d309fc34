import { existsSync, readdirSync, truncateSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { farioJson } from "../../support/cli.js";
import { fileWith, folderWith, privateCache, write } from "../../support/files.js";
import { sandboxed } from "../../support/needs.js";
import { cProgram, oneRodPack } from "../../support/programs.js";

/** Under this standard the header is much less work. */
const OLD_CPP = fileWith("languages.json", JSON.stringify({ cpp: { flags: ["-O2", "-std=gnu++11"] } }));

const gradeIn = (home, name, source, env = {}) =>
  farioJson(["grade", "mobile", fileWith(name, source), "--pack", oneRodPack(), "--languages", OLD_CPP], {
    env: { XDG_CACHE_HOME: home, ...env },
  });

sandboxed("g++")(
  "a header is precompiled once it pays, and no program behaves otherwise for it",
  async () => {
    const home = privateCache();
    const include = "#include <bits/stdc++.h>\n";
    const verdictOf = async (head, body) =>
      (await gradeIn(home, "a.cpp", `${head}int main() { ${body}; puts("3"); }`)).verdict;
    const headers = () =>
      readdirSync(home, { recursive: true }).filter((name) => name.endsWith(".gch")).length;
    expect(await Promise.all([verdictOf(include, "0"), verdictOf(include, "1")])).toEqual(["AC", "AC"]);
    expect([
      headers(),
      await verdictOf(`// mine\n${include}${include}`, "std::vector<int> v"),
      headers(),
    ]).toEqual([0, "AC", 1]);
    const cases = [
      [include, "assert(false)", "RE"],
      [`#define NDEBUG\n${include}`, "assert(false)", "AC"],
      [`#define _GLIBCXX_DEBUG\n${include}`, "std::vector<int> v(1); v[1]", "RE"],
      [
        `#pragma GCC optimize("trapv")\n${include}`,
        "volatile int big = INT_MAX; big = std::plus<int>()(+big, +big)",
        "RE",
      ],
    ];
    expect(await Promise.all(cases.map(([head, body]) => verdictOf(head, body)))).toEqual(
      cases.map((each) => each[2]),
    );
  },
);

sandboxed()("a full cache loses what was used longest ago, and nothing in use", async () => {
  const home = folderWith();
  const ages = { "made-oldest": 9, "build-older": 5, "blob-old": 2, "made-in-use": 0 };
  const paths = Object.entries(ages).map(([name, hours]) => {
    const path = join(write(join(home, "fario-kit"), { [name]: "" }), name);
    truncateSync(path, 1 << 20);
    utimesSync(path, new Date(), new Date(Date.now() - hours * 3_600_000));
    return path;
  });
  const { verdict } = await gradeIn(home, "a.c", cProgram('puts("3");'), { FARIO_CACHE_MIB: "3" });
  expect([verdict, paths.map(existsSync)]).toEqual(["AC", [false, false, true, true]]);
});
