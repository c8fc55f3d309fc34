import { expect, test } from "vitest";
import { listParticipants } from "../../../src/contest/participants.js";
import { readRoster } from "../../../src/round/roster.js";
import { fileWith } from "../../support/files.js";

const rosterOf = (content, warn = () => {}) => readRoster(fileWith("roster.csv", content), warn);
const RENEE = [{ id: "r1", name: "Müller, Renée", details: { School: "Lycée" } }];

test.each([
  ["with a byte-order mark and CRLF", '\ufeffID,Name,School\r\nr1,"Müller, Renée",Lycée\r\n,,\r\n'],
  ["with semicolons", "School;id;name;\nLycée;r1;Müller, Renée;\n"],
  ["under a title", "Spring round, 2026\n\nid;name;School\nr1;Müller, Renée;Lycée\n"],
  ["with its delimiter named", "sep=;\nid;name;School\n r1 ;Müller, Renée;Lycée"],
  ["as Unicode text", Buffer.from("\ufeffid\tname\tSchool\r\nr1\tMüller, Renée\tLycée\r\n", "utf16le")],
])("a roster is read %s", (_, content) => {
  expect(rosterOf(content)).toEqual(RENEE);
});

test("a roster in a Windows code page is read with a warning", () => {
  const warnings = [];
  expect(
    rosterOf(Buffer.from("id;name;School\nr1;Müller, Renée;Lycée\n", "latin1"), (each) =>
      warnings.push(each),
    ),
  ).toEqual(RENEE);
  expect(warnings).toEqual([expect.stringContaining("is not UTF-8")]);
});

test.each([
  ["login,name\nr1,A\n", ':1: there is no column "id"'],
  ["id,name\nr1,A\nr2,Müller, Renée\n", ":3: a cell is under no heading"],
  ["id,name\nr1,A\n,B\n", ":3: the id is missing"],
  ['id,name\nr1,A\nr2,"B\nr3,C\n', ":3: a quote is not closed"],
  ["PK\x03\x04", "is a spreadsheet's own file"],
])("the roster %j is refused", (content, message) => {
  expect(() => rosterOf(content)).toThrow(message);
});

test("a folder is matched with the roster despite case and leading zeros, and one that is not on it gets a warning", () => {
  const entrants = ["007", "Ann", "eve"].map((name) => ({ name, entries: [] }));
  const roster = ["7", "ann", "dee"].map((id) => ({ id, name: id.toUpperCase(), details: {} }));
  const warnings = [];
  const all = listParticipants(entrants, warnings, { roster, rulings: [], disqualifications: [] });
  expect(all.map(({ name, fullName, absent }) => [name, fullName, absent])).toEqual([
    ["007", "7", undefined],
    ["Ann", "ANN", undefined],
    ["eve", undefined, undefined],
    ["dee", "DEE", true],
  ]);
  expect(warnings).toEqual(["eve is not on the roster, and is ranked under that name"]);
});
