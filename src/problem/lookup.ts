import type { Subtask } from "../../validators/subtask.js";
import { FarioError } from "../system/errors.js";

export function named<Item extends { name: string }>(
  owner: string,
  kind: string,
  items: readonly Item[],
  name: string,
): Item {
  const item = items.find((each) => each.name === name);
  if (item) return item;
  const names = items.map((each) => each.name).join(", ") || "none";
  throw new FarioError(`${owner} has no ${kind} "${name}" (it has: ${names})`);
}

export const subtaskNamed = (
  { id, subtasks }: { id: string; subtasks: readonly Subtask[] },
  name: string | undefined,
): Subtask | undefined => (name === undefined ? undefined : named(id, "subtask", subtasks, name));
