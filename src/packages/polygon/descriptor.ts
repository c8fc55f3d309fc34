import { XMLParser, XMLValidator } from "fast-xml-parser";
import * as z from "zod/mini";
import { printable, quote, shorten } from "../../../validators/quote.js";
import { ifPossible, messageOf } from "../../system/errors.js";
import { groupBy } from "../../system/group.js";
import { lineAt } from "../../system/lines.js";
import type { PackageFolder } from "../common/folder.js";
import { describeUnknown, findUnknownKeys, guessLine, harmless } from "../common/unknown-keys.js";
import { number, positive } from "../common/yaml.js";

export const DESCRIPTOR = "problem.xml";

const text = z.optional(z.string());
/** The parser gives an element that is empty as "", and one that is alone without a list around it. */
const element = <Shape extends z.core.$ZodLooseShape>(shape: Shape) =>
  z.pipe(
    z.transform((value: unknown) => (value === "" || value === undefined ? {} : value)),
    z.object(shape),
  );
const many = <Item extends z.ZodMiniType>(item: Item) =>
  z.pipe(
    z.transform((value: unknown): unknown => (value === undefined ? [] : [value].flat())),
    z.array(item) as z.ZodMiniType<z.output<Item>[]>,
  );

const source = z.object({ path: z.string(), type: text });
const built = harmless("binary copy testset");
const flag = z.optional(z.enum(["true", "false"]));
const points = z.optional(number.check(z.refine((value) => value >= 0)));

const schema = z.object({
  "short-name": text,
  ...harmless("revision url properties stresses tutorials documents materials"),
  names: element({ name: many(element({ language: text, value: text, ...harmless("main") })) }),
  statements: element({
    statement: many(
      element({ language: text, path: z.string(), type: text, ...harmless("charset mathjax") }),
    ),
    ...harmless("latex-pdf-mode"),
  }),
  judging: element({
    "input-file": text,
    "output-file": text,
    "run-count": z.optional(number),
    "treat-points-from-checker-as-percent": flag,
    ...harmless("cpu-name cpu-speed"),
    testset: many(
      element({
        name: text,
        "time-limit": positive,
        "memory-limit": positive,
        "test-count": z.optional(number),
        "input-path-pattern": z.string(),
        "answer-path-pattern": text,
        ...harmless("output-path-pattern"),
        tests: element({
          test: many(
            element({
              cmd: text,
              "from-file": text,
              group: text,
              points,
              sample: flag,
              ...harmless("method description"),
            }),
          ),
        }),
        groups: element({
          group: many(
            element({
              name: z.string(),
              points,
              "points-policy": z.optional(z.enum(["complete-group", "each-test"])),
              dependencies: element({ dependency: many(element({ group: z.string() })) }),
              ...harmless("feedback-policy"),
            }),
          ),
        }),
      }),
    ),
  }),
  files: element({
    resources: element({
      file: many(
        element({
          path: z.string(),
          "for-types": text,
          assets: element({ asset: many(element({ name: text })) }),
          ...harmless("type stages main"),
        }),
      ),
    }),
    executables: element({ executable: many(element({ source, ...built })) }),
    ...harmless("attachments"),
  }),
  tags: element({ tag: many(element({ value: text })) }),
  assets: element({
    checker: element({ source: z.optional(source), type: text, ...built, ...harmless("name") }),
    interactor: element({
      source: z.optional(source),
      runs: element({ run: many(z.unknown()) }),
      ...built,
      binary: z.optional(z.unknown()),
    }),
    validators: element({ validator: many(element({ source, ...built })) }),
    scorer: z.optional(z.unknown()),
    programs: z.optional(z.unknown()),
    solutions: element({
      solution: many(element({ tag: z.string(), source, ...built, ...harmless("extra-tags note") })),
    }),
  }),
});

export type Descriptor = z.infer<typeof schema>;
export type Testset = Descriptor["judging"]["testset"][number];
export type Source = z.infer<typeof source>;

/** Each is far beyond any real package, and keeps the parser within a second. */
const MOST_MARKS = 150_000;
const MOST_DEPTH = 50;
const LONGEST_STRETCH = 1 << 16;

/** Looks over the tags and attributes, before a parser builds anything of them. */
function assertSmall(folder: PackageFolder, xml: string): void {
  let [marks, depth, last] = [0, 0, 0];
  const refuse = (what: string): never => {
    throw folder.fault(`${DESCRIPTOR}:${lineAt(xml, last)}`, `too large to read: it ${what}`);
  };
  for (const { 0: mark, index } of xml.matchAll(/<[/!?]?|\/>|[=&]|$/g)) {
    if (index - last > LONGEST_STRETCH) refuse(`has a value of more than ${LONGEST_STRETCH} characters`);
    last = index;
    if (mark === "<") depth++;
    if (mark === "</" || mark === "/>") depth = Math.max(0, depth - 1);
    if (++marks > MOST_MARKS) refuse(`has more than ${MOST_MARKS} tags and attributes`);
    if (depth > MOST_DEPTH) refuse(`is nested more than ${MOST_DEPTH} deep`);
  }
}

function parseXml(folder: PackageFolder, xml: string): unknown {
  const parser = new XMLParser({
    ignoreAttributes: false,
    attributeNamePrefix: "",
    parseTagValue: false,
    htmlEntities: true,
  });
  try {
    return parser.parse(xml);
  } catch (error) {
    throw folder.fault(DESCRIPTOR, `cannot be read: ${printable(shorten(messageOf(error), 200))}`);
  }
}

/** Old descriptors are in Windows-1251, and say so. */
function decode(folder: PackageFolder): string {
  const bytes = folder.bytes(DESCRIPTOR);
  const encoding = /^<\?xml[^>]*\bencoding\s*=\s*["']([^"']+)/.exec(bytes.toString("latin1", 0, 200))?.[1];
  if (encoding === undefined || /^utf/i.test(encoding)) return folder.text(DESCRIPTOR);
  const decoder = ifPossible(() => new TextDecoder(encoding));
  if (!decoder) throw folder.fault(`${DESCRIPTOR}:1`, `the encoding ${quote(encoding)} is unknown`);
  return decoder.decode(bytes);
}

export function readDescriptor(folder: PackageFolder): Descriptor {
  const xml = decode(folder);
  assertSmall(folder, xml);
  const soundness = XMLValidator.validate(xml);
  if (soundness !== true)
    throw folder.fault(
      `${DESCRIPTOR}:${soundness.err.line}`,
      `not XML: ${printable(shorten(soundness.err.msg, 200))}`,
    );
  if (xml.includes("<!ENTITY"))
    throw folder.fault(DESCRIPTOR, "it defines entities, which Polygon never does");
  const whole = z.object({ problem: schema, ...harmless("?xml") });
  const value = parseXml(folder, xml);
  const parsed = whole.safeParse(value, { error: () => "it is missing, or not an allowed value" });
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    throw folder.fault(`${DESCRIPTOR}:${guessLine(xml, path)}`, `${path.join(".")}: ${message}`);
  }
  // A slip is often repeated on every test, so each name is reported once.
  for (const [{ path, key, known }] of groupBy(findUnknownKeys(whole, value), ({ key }) => key).values())
    folder.warn(
      `${DESCRIPTOR}:${guessLine(xml, [...path, key])}`,
      describeUnknown("element or attribute", key, known),
    );
  return parsed.data.problem;
}
