import { stripVTControlCharacters } from "node:util";
import { execa } from "execa";
import { CLI } from "./cli.js";

const IN_WINDOW = `import fcntl, os, pty, struct, subprocess, sys, termios
columns, rows, *command = sys.argv[1:]
ours, theirs = pty.openpty()
fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("4H", int(rows), int(columns), 0, 0))
child = subprocess.Popen(command, stdout=theirs)
os.close(theirs)
try:
    while piece := os.read(ours, 65536):
        sys.stdout.buffer.write(piece)
except OSError:
    pass
sys.exit(child.wait())`;

/** The lines that a command prints when its stdout is a terminal, without their colours. It needs python3. */
export async function linesOnTerminal(args, { columns = 80, rows = 24, cwd = undefined } = {}) {
  const { stdout } = await execa(
    "python3",
    ["-c", IN_WINDOW, String(columns), String(rows), process.execPath, CLI, ...args],
    { cwd, env: { TERM: "xterm", NO_COLOR: "" }, input: "", reject: false },
  );
  return stripVTControlCharacters(stdout).split(/\r?\n/);
}
