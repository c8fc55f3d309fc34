import * as z from "zod/mini";
import { nearestName } from "../../../validators/nearest-name.js";
import { quote } from "../../../validators/quote.js";
import { lineAt } from "../../system/lines.js";

/** A key that a schema does not have, under `path`, beside the keys that it does have there. */
export interface UnknownKey {
  path: (string | number)[];
  key: string;
  known: string[];
}

/** For a schema's shape: keys that the format has, and that cannot change a score here. */
export const harmless = (names: string): Record<never, never> =>
  Object.fromEntries(names.split(/\s+/).map((name) => [name, z.optional(z.unknown())]));

const isMap = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;

/** Deletes a key of the map under `path`, and says whether it was there. */
export function dropKey(value: unknown, path: readonly string[], key: string): boolean {
  const map = path.reduce((outer, name) => (isMap(outer) ? outer[name] : undefined), value);
  return isMap(map) && Object.hasOwn(map, key) && delete map[key];
}

/** Walks a value beside the schema that has accepted it. */
export function findUnknownKeys(
  schema: z.core.$ZodType,
  value: unknown,
  path: UnknownKey["path"] = [],
): UnknownKey[] {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  switch (def.type) {
    case "optional":
    case "nullable":
      return findUnknownKeys(def.innerType, value, path);
    case "pipe":
      return [def.in, def.out].flatMap((side) => findUnknownKeys(side, value, path));
    case "union": {
      const taken = def.options.find((option) => z.safeParse(option, value).success);
      return taken ? findUnknownKeys(taken, value, path) : [];
    }
    case "array":
      // An XML element that stands alone has no list around it.
      return Array.isArray(value)
        ? value.flatMap((item, place) => findUnknownKeys(def.element, item, [...path, place]))
        : findUnknownKeys(def.element, value, path);
    case "record":
    case "object":
      return Object.entries(isMap(value) ? value : {}).flatMap(([key, inner]) => {
        if (def.type === "record") return findUnknownKeys(def.valueType, inner, [...path, key]);
        const own = Object.hasOwn(def.shape, key) ? def.shape[key] : def.catchall;
        return own
          ? findUnknownKeys(own, inner, [...path, key])
          : [{ path, key, known: Object.keys(def.shape) }];
      });
    default:
      return [];
  }
}

/** `what` is a word such as "key". */
export function describeUnknown(what: string, name: string, known: readonly string[]): string {
  const nearest = nearestName(name, known);
  return `the ${what} ${quote(name)} is unknown, and is ignored${nearest ? `; did you mean ${quote(nearest)}?` : ""}`;
}

/** The line of a path, for a parser that keeps no positions. Each key is looked for after the one before it. */
export function guessLine(text: string, path: readonly PropertyKey[]): number {
  let offset = 0;
  for (const key of path) if (typeof key === "string") offset = Math.max(offset, text.indexOf(key, offset));
  return lineAt(text, offset);
}
