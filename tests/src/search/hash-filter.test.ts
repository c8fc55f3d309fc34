import { expect, test } from "vitest";
import { HashFilter } from "../../../src/search/hash-filter.js";
import { sha256 } from "../../../src/system/hash.js";

test("it knows each of 50,000 hashes after it is added, and none before", () => {
  const filter = new HashFilter();
  const hashes = Array.from({ length: 50_000 }, (_, number) => sha256(String(number)));
  const mistaken = [];
  for (const hash of hashes) {
    if (filter.has(hash)) mistaken.push(hash);
    filter.add(hash);
  }
  expect(mistaken).toEqual([]);
  expect(hashes.filter((hash) => !filter.has(hash))).toEqual([]);
});
