import { describe, expect, it } from "vitest";
import { select } from "../../../src/search/select.js";

const optionsOf = (prefix, count, answer, more = {}) =>
  Array.from({ length: count }, (_, place) => ({
    keys: [`${prefix}${place}`],
    bytes: 1,
    isLarge: false,
    answerClass: { name: answer, isFixed: answer !== "a number" },
    ...more,
  }));

const selected = (lists, limits) =>
  select(lists, { count: 10, bytes: 1e6, given: [], taken: new Set(), ...limits });
const countOf = (chosen, prefix) => chosen.filter(({ keys }) => keys[0].startsWith(prefix)).length;

describe("selecting tests", () => {
  it("gives each list its share", () => {
    const chosen = selected([
      { share: 4, options: optionsOf("planned", 20, "a number") },
      { share: 1, options: optionsOf("found", 20, "a number") },
    ]);
    expect({ planned: countOf(chosen, "planned"), found: countOf(chosen, "found") }).toEqual({
      planned: 8,
      found: 2,
    });
  });

  it("gives no answer over half while another is left, and then fills the pack", () => {
    const lists = (yeses) => [
      { share: 9, options: optionsOf("no", 20, "NO") },
      { share: 1, options: optionsOf("yes", yeses, "YES") },
    ];
    expect(countOf(selected(lists(20)), "no")).toBe(5);
    expect(countOf(selected(lists(2)), "no")).toBe(8);
  });

  it("keeps a fixed answer rare where random inputs seldom have it, and common where they do", () => {
    const zeroesAmong = (usual) => {
      const found = [...optionsOf("zero", 99, "0"), ...optionsOf("found", 99, "a number")];
      const [{ answerClass }] = optionsOf("random", 1, usual);
      return countOf(selected([{ share: 1, options: found }], { count: 100, usual: answerClass }), "zero");
    };
    expect(zeroesAmong("a number")).toBeLessThan(15);
    expect(zeroesAmong("0")).toBeGreaterThan(45);
  });

  it("evens the large tests by themselves", () => {
    const large = { isLarge: true, bytes: 200_000 };
    const chosen = selected([
      { share: 9, options: [...optionsOf("large no", 9, "NO", large), ...optionsOf("small yes", 9, "YES")] },
      { share: 1, options: [...optionsOf("large yes", 9, "YES", large), ...optionsOf("small no", 9, "NO")] },
    ]);
    expect({ no: countOf(chosen, "large no"), yes: countOf(chosen, "large yes") }).toEqual({ no: 2, yes: 2 });
  });

  it("takes a stand-in only where there is no room for the option before it", () => {
    const [whole, reduced] = [{ bytes: 500_000 }, { bytes: 5000 }].map((size) =>
      optionsOf("shape", 2, "a number", size),
    );
    const options = [whole[0], reduced[0], whole[1], reduced[1]];
    expect(selected([{ share: 1, options }])).toEqual([whole[0], reduced[1]]);
  });
});
