/** A test that was written for a package, as NAME.in and NAME.ans. */
export interface AddedTest {
  name: string;
  /** What it shows that the package's tests do not. */
  reason: string;
  /** Where groups are validated differently: those whose validators accept it. */
  fits?: string[];
  /** The wrong solutions that pass the package's tests and fail this one. */
  catches: string[];
  /** The accepted solutions that fail it. Either they or its answer are wrong, or they are too slow. */
  disputedBy: string[];
}
