# Runs a Python program as `python PROGRAM` would, from a fork server or with counters, or both.
#
#   driver.py forked,counted PROGRAM [ARG...]
import _ast, atexit, gc, os, sys

COUNTERS_FD, COUNTER_SLOTS, BLOCK_SLOTS, SERVER_FD, COMMAND_BYTES = 3, 4096, 2048, 4, 1 << 17

# Importing one of these leaves nothing that differs from run to run. `random` is seeded again after a fork.
STATELESS = set(
    """__future__ abc argparse array bisect cmath collections collections.abc copy dataclasses datetime decimal enum
    fractions functools graphlib heapq io itertools json math mmap numbers operator pprint queue random re statistics
    string struct textwrap threading time types typing""".split()
)


def import_ahead(tree, folder):
    """Imports the standard modules that the program is sure to import, unless a file of its own could be taken for one."""
    own = {name.partition(".")[0] for name in os.listdir(folder)}
    if own & getattr(sys, "stdlib_module_names", own):
        return
    for statement in tree.body:
        if isinstance(statement, _ast.Import):
            names = [alias.name for alias in statement.names]
        else:
            names = [statement.module] if isinstance(statement, _ast.ImportFrom) and not statement.level else []
        for name in STATELESS.intersection(names):
            __import__(name)


def serve(path):
    """Returns once for each run, in a child. Every page that a child touches is copied, so it does as little as it can."""
    sys.argv[1:] = []
    before_arguments = b"\0%b\0" % os.fsencode(path)
    # fork-server.c takes this call over.
    if os.fork() != 0:
        os._exit(1)
    arguments = os.read(SERVER_FD, COMMAND_BYTES).partition(before_arguments)[2]
    os.close(SERVER_FD)
    if arguments:
        sys.argv += os.fsdecode(arguments).split("\0")[:-1]


def count_steps(folder):
    """Counts each step from one line of the program to another, so both ways out of a branch have a slot."""
    slots = memoryview(mmap.mmap(COUNTERS_FD, 8 * COUNTER_SLOTS)).cast("Q")
    os.close(COUNTERS_FD)

    def enter(frame, event, _):
        name = frame.f_code.co_filename
        if not name.startswith(folder):
            return None
        # The folder's name differs between machines.
        last, file = 0, len(name) - len(folder)

        def step(frame, event, _):
            nonlocal last
            if event == "line":
                line = frame.f_lineno
                slots[(line * 613 + last * 31 + file) % BLOCK_SLOTS] += 1
                last = line
            return step

        return step

    threading.settrace(enter)
    sys.settrace(enter)


def ending_state():
    return len(sys.modules), atexit._ncallbacks(), sys.stdout, sys.stderr


def leave_if_nothing_is_pending(state_before):
    """Python's own exit takes longer than most runs. It is left out where it would do nothing but flush the streams."""
    has_threads = "threading" in sys.modules and sys.modules["threading"].active_count() > 1
    if has_threads or ending_state() != state_before:
        return
    # Only this run's objects are listed, as the others are frozen.
    if any(hasattr(kind, "__del__") for kind in set(map(type, gc.get_objects()))):
        return
    for stream in (sys.stdout, sys.stderr):
        if not stream.closed:
            stream.flush()
    os._exit(0)


def run(path):
    folder = sys.path[0] = os.path.dirname(path)
    with open(path, "rb") as source:
        tree = compile(source.read(), path, "exec", _ast.PyCF_ONLY_AST)
    code = compile(tree, path, "exec")
    if "forked" in MODES:
        import_ahead(tree, folder)
    del tree
    state_before = ending_state()
    # What is frozen is never collected, so the program's own module comes after.
    gc.freeze()
    main = sys.modules["__main__"] = type(sys)("__main__")
    main.__dict__.update(__file__=path, __cached__=None, __builtins__=__builtins__, __annotations__={})
    if "forked" in MODES:
        serve(path)
    if "counted" in MODES:
        count_steps(folder)
    try:
        exec(code, main.__dict__)
    except SystemExit as ending:
        if ending.code is not None and (type(ending.code), ending.code) != (int, 0):
            raise
    leave_if_nothing_is_pending(state_before)


MODES = sys.argv[1].split(",")
del sys.argv[:2]
if "counted" in MODES:
    import mmap, threading
run(sys.argv[0])
