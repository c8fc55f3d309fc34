const flattened = (text: string): string => Buffer.from(text).toString();

/**
 * Where each key's line starts in the journal. A key is a program's part, a dash, and a test's part. Each part is held
 * once, as thousands of programs share a few hundred tests.
 */
export class JournalIndex {
  private readonly byProgram = new Map<string, Map<number, number>>();
  private readonly testNumbers = new Map<string, number>();

  get(key: string): number | undefined {
    const [program, test] = split(key);
    return this.byProgram.get(program)?.get(this.testNumbers.get(test) ?? -1);
  }

  set(key: string, offset: number): void {
    const [program, test] = split(key);
    // A part of a string would keep all of its line alive.
    if (!this.testNumbers.has(test)) this.testNumbers.set(flattened(test), this.testNumbers.size);
    if (!this.byProgram.has(program)) this.byProgram.set(flattened(program), new Map());
    this.byProgram.get(program)?.set(this.testNumbers.get(test) ?? -1, offset);
  }

  delete(key: string): void {
    const [program, test] = split(key);
    this.byProgram.get(program)?.delete(this.testNumbers.get(test) ?? -1);
  }

  /** One program's keys at a time. */
  *keyLists(): Generator<string[]> {
    const tests = [...this.testNumbers.keys()];
    for (const [program, offsets] of this.byProgram)
      yield [...offsets.keys()].map((test) => program + tests[test]);
  }
}

function split(key: string): [program: string, test: string] {
  const dash = key.indexOf("-");
  return dash < 0 ? [key, ""] : [key.slice(0, dash), key.slice(dash)];
}
