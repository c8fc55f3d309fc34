import { FarioError } from "../../system/errors.js";

/** How the outputs of a plain archive of tests are judged. By default, their tokens must match. */
export interface ArchiveOptions {
  /** The path of a program in testlib's protocol. */
  checker?: string;
  /** The absolute or relative error that numbers may have. */
  tolerance?: number;
  ignoreCase?: boolean;
}

export const hasComparison = ({ checker, tolerance, ignoreCase }: ArchiveOptions): boolean =>
  checker !== undefined || tolerance !== undefined || ignoreCase === true;

export function assertNoComparison(reference: string, options: ArchiveOptions): void {
  if (hasComparison(options))
    throw new FarioError(
      `${reference} has its own way to judge outputs; --checker, --tolerance and --ignore-case are only for a plain folder of tests`,
    );
}
