# testlib's protocol: the input is on stdin, the subtask follows --group, and any exit code but 0 rejects it.
import re
import sys

group = sys.argv[sys.argv.index("--group") + 1] if "--group" in sys.argv else None
lines = sys.stdin.buffer.read().decode().split("\n")


def integer(name, token, least, most):
    if not re.fullmatch("0|-?[1-9][0-9]*", token) or not least <= int(token) <= most:
        sys.exit(f"{name} must be an integer from {least} to {most}, found {token[:20]!r}")
    return int(token)


if len(lines) != 3 or lines[2] != "":
    sys.exit("expected two lines")
count = integer("N", lines[0], 2, 1000 if group == "small" else 200_000)
if len([integer("A", token, -(10**9), 10**9) for token in lines[1].split(" ")]) != count:
    sys.exit(f"expected {count} numbers")
