import type { Group, Mark } from "./marks.js";

interface Flag {
  /** The latest is the last. A value is undefined if only TeX can tell it. */
  settings: { value?: boolean; group?: Group }[];
  /** What macros set it to. It is not known when they are used. */
  setByMacros: Set<boolean | undefined>;
  /** What it was taken to be in the bodies of macros. */
  readByMacros: Set<boolean>;
}

/** The conditions that \newif and \let make, as a text is read from its start. */
export class Flags {
  private readonly flags = new Map<string, Flag>();
  /** Those that changed after a macro that tests them was defined. Its test is then left to TeX. */
  readonly unsteady: Set<string>;

  constructor(unsteady: Iterable<string>) {
    this.unsteady = new Set(unsteady);
    this.set("iftrue", true);
    this.set("iffalse", false);
  }

  has(name: string): boolean {
    return this.flags.has(name);
  }

  set(name: string, value: boolean | undefined, { groups = [], isInDefinition }: Partial<Mark> = {}): void {
    const flag: Flag = this.flags.get(name) ?? {
      settings: [],
      setByMacros: new Set(),
      readByMacros: new Set(),
    };
    this.flags.set(name, flag);
    if (isInDefinition) flag.setByMacros.add(value);
    else flag.settings.push({ value, group: groups.at(-1) });
    if ([...flag.readByMacros].some((read) => read !== value)) this.unsteady.add(name);
  }

  /** Undefined if only TeX can tell. */
  valueAt({ name, groups, isInDefinition }: Mark): boolean | undefined {
    const flag = this.flags.get(name);
    if (!flag || (isInDefinition && this.unsteady.has(name))) return undefined;
    const place = flag.settings.findLastIndex(({ group }) => !group || groups.includes(group));
    const value = flag.settings[place]?.value;
    const mayStillHold = flag.settings.slice(place + 1).filter(({ group }) => group?.mayBeArgument);
    const others = [...flag.setByMacros, ...mayStillHold.map((setting) => setting.value)];
    if (value === undefined || others.some((other) => other !== value)) return undefined;
    if (isInDefinition) flag.readByMacros.add(value);
    return value;
  }
}
