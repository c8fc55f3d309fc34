import * as z from "zod/mini";
import { FarioError } from "../../system/errors.js";
import { readJsonFile } from "../../system/stored-json.js";
import { builtInLanguage, LANGUAGES } from "./languages.js";

const word = z.string().check(z.regex(/^[^\0]*$/, "cannot hold a zero byte"));
const words = z.array(word);
/** Settings reach workers, where a path could open any folder to the sandbox. */
const command = words.check(
  z.refine(
    ([name]) => /^[\w][\w.+-]*$/.test(name ?? ""),
    "must start with a command on the PATH, not a path",
  ),
);

const changeSchema = z.strictObject({ flags: z.optional(words), runFlags: z.optional(words) });

const additionSchema = z.strictObject({
  name: z.optional(word),
  extensions: z
    .array(z.string().check(z.regex(/^\.[a-z0-9+]+$/, 'must be like ".kt"')))
    .check(z.minLength(1, "must list one")),
  compile: z.optional(command),
  run: z.optional(command),
  environment: z.optional(z.record(z.string().check(z.regex(/^\w+$/)), word)),
  emptyProgram: z.string(),
});

/** Each list of `olderFlags` is added for a further try, as a package's programs may be from before today's compilers. */
export const settingsSchema = z.union([
  additionSchema,
  z.extend(changeSchema, { olderFlags: z.optional(z.array(words)) }),
]);

export type Addition = z.infer<typeof additionSchema>;
/** A change to a built-in language, or a new one. It is plain data, as it joins keys and travels to workers. */
export type Settings = z.infer<typeof settingsSchema>;
export type SettingsById = ReadonlyMap<string, Settings>;

export const isAddition = (settings: Settings): settings is Addition => "extensions" in settings;

function findMistake(id: string, settings: Settings): string | undefined {
  if (!/^[a-z][a-z0-9+#_-]*$/.test(id) || id === "executable")
    return 'a language\'s id must be like "kotlin"';
  if (isAddition(settings))
    return settings.compile || settings.run ? undefined : "needs `compile`, `run` or both";
  const { runtime, name, build, flags } = builtInLanguage(id) ?? {};
  if (settings.runFlags && !runtime?.takesFlags) return `${name} has no runtime that takes \`runFlags\``;
  const ignoresFlags = build && flags && !build([""], ["?"]).includes("?");
  return settings.flags && ignoresFlags ? `${name} is not compiled; give it \`runFlags\`` : undefined;
}

/** Reads the file of `--languages`. */
export function readSettings(path: string | undefined): SettingsById {
  if (path === undefined) return new Map();
  const file = readJsonFile(path);
  const entries = Object.entries(file.as(z.record(z.string(), z.looseObject({})))).map(([id, given]) => {
    const isBuiltIn = builtInLanguage(id) !== undefined;
    if (!isBuiltIn && !("extensions" in given)) {
      const ids = LANGUAGES.map((language) => language.id).join(", ");
      throw new FarioError(
        `${file.placeOf([id])}: a new language needs \`extensions\`; the built-in ones are ${ids}`,
      );
    }
    const settings = file.as<Settings>(isBuiltIn ? changeSchema : additionSchema, [id], given);
    const flaw = findMistake(id, settings);
    if (flaw) throw new FarioError(`${file.placeOf([id])}: ${flaw}`);
    return [id, settings] as const;
  });
  return new Map(entries.filter(([, settings]) => Object.keys(settings).length > 0));
}
