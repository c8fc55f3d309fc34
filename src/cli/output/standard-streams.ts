// The command uses the descriptors themselves: `process.stdout` ignores a short write to a file, and in a thread
// it keeps no order with `process.stderr`.
import { readSync, writeSync } from "node:fs";
import { codeOf } from "../../system/errors.js";

const STDIN_FD = 0;
export const STDOUT_FD = 1;
export const STDERR_FD = 2;

const PIECE_BYTES = 1 << 16;
const RETRY_MS = 1;

/** Another program may have made a shared pipe or terminal non-blocking. */
function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
}

export function writeAll(fd: number, content: string | Uint8Array): void {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  try {
    for (let done = 0; done < bytes.length; ) done += whenReady(() => writeSync(fd, bytes, done));
  } catch (error) {
    // A reader that has seen enough, such as `head`, is no error, and must not change the exit code.
    if (codeOf(error) !== "EPIPE" && codeOf(error) !== "ECONNRESET") throw error;
  }
}

/** A piece is valid until the next is taken. */
export function* readStdin(): Generator<Buffer> {
  const piece = Buffer.allocUnsafe(PIECE_BYTES);
  for (;;) {
    const count = whenReady(() => readSync(STDIN_FD, piece));
    if (count === 0) return;
    yield piece.subarray(0, count);
  }
}
