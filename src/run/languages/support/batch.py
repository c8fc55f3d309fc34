# Runs a Python generator once for each list of arguments on stdin, as starting Python costs more than most
# generators do. Prints each output after its length, and stops at the first run that fails.
import atexit, json, os, random, sys, threading, time, types

MOST_SECONDS = 2
MOST_BYTES = 1 << 20

path = os.path.join(os.path.dirname(os.path.abspath(__file__)), sys.argv[1])
folder = sys.path[0] = os.path.dirname(path)
with open(path, "rb") as source:
    code = compile(source.read(), path, "exec")
results = open(os.dup(1), "wb")
captured = os.open("fario-output", os.O_RDWR | os.O_CREAT | os.O_APPEND)
os.unlink("fario-output")


def generate(arguments):
    """Gives it what a new process would: fresh globals, its own modules not yet imported, and an unseeded `random`."""
    os.ftruncate(captured, 0)
    os.dup2(captured, 1)
    stdout = sys.stdout = sys.__stdout__ = open(1, "w", encoding="utf-8", closefd=False)
    sys.argv = [path] + arguments
    random.seed()
    known = set(sys.modules)
    main = sys.modules["__main__"] = types.ModuleType("__main__")
    main.__file__ = path
    try:
        exec(code, main.__dict__)
    except SystemExit as ending:
        if ending.code not in (None, 0):
            raise
    for thread in threading.enumerate():
        if thread is not threading.main_thread() and not thread.daemon:
            thread.join()
    atexit._run_exitfuncs()
    for stream in (sys.stdout, stdout):
        if not getattr(stream, "closed", False):
            stream.flush()
    for name in set(sys.modules) - known:
        if (getattr(sys.modules[name], "__file__", None) or "").startswith(folder + os.sep):
            sys.modules.pop(name).__dict__.clear()
    # This closes, and so flushes, any file that it opened on its output.
    main.__dict__.clear()
    return os.pread(captured, MOST_BYTES + 1, 0)


started, total = time.monotonic(), 0
for arguments in json.load(sys.stdin):
    output = generate(arguments)
    total += len(output)
    if total > MOST_BYTES:
        break
    results.write(b"%d\n%b" % (len(output), output))
    if time.monotonic() - started > MOST_SECONDS:
        break
results.flush()
os._exit(0)
