import { build } from "../../src/index.js";
import { folderWith } from "./files.js";
import { river } from "./inputs.js";

const FEW = ["small-uniform-few", "full-uniform", "full-planted"];

/** A River pack of the sample and three tests, which are quick to solve. */
export async function fewRiverTests() {
  const plan = river.plan.filter(({ name }) => FEW.includes(name));
  return (await build({ ...river, plan }, folderWith())).folder;
}
