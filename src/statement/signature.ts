/** In every statement that we write, so that it is known to be ours to replace. */
export const STATEMENT_SIGNATURE = "fario-kit statement";

/** A PDF has it among its keywords, near its end. */
export const isOurPdf = (bytes: Buffer): boolean => bytes.includes(STATEMENT_SIGNATURE);
