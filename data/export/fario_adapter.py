# Lets a checker or validator of one protocol serve a judge that speaks another. It runs the program, which is
# the module fario_program, with the arguments that it expects, and translates the way that it ends.
# SPEAKS, JUDGE, ROLE and OWN_ARGS are set above. The program gives points out of OUT_OF, or none if that is 0.
# Where the judge takes no score, MIN_SCORE passes. With RUNS_TWICE, what it writes in the first pass is the second's input.
import os
import re
import runpy
import shutil
import signal
import sys
import tempfile
import traceback

if False:
    import fario_program  # For tools that follow imports.

THREW = 250


def run(args, redirects=()):
    child = os.fork()
    if child == 0:
        for fd, path, flags in redirects:
            os.dup2(os.open(path, flags, 0o644), fd)
        sys.argv[1:] = args + OWN_ARGS
        # It ends as any script does, so that its threads finish and the files that it left open are written.
        try:
            runpy.run_module("fario_program", run_name="__main__", alter_sys=True)
        except Exception:
            traceback.print_exc()
            sys.exit(THREW)
        sys.exit(0)
    status = os.waitpid(child, 0)[1]
    return os.WEXITSTATUS(status) if os.WIFEXITED(status) else THREW


def number(text):
    found = re.match(r"\s*([-+.\deE]+)", text)
    return float(found.group(1)) if found else -1


def percent_of(points):
    return 100 if OUT_OF == 0 else min(100, 100 * points / OUT_OF)


def score_of(code, read):
    """From 0 to 100, or below 0 where the checker itself has failed."""
    if SPEAKS == "cms":
        return 100 * number(read("stdout")) if code == 0 else -1
    if SPEAKS == "kattis":
        if code != 42:
            return 0 if code == 43 else -1
        return percent_of(number(read("score.txt"))) if read("score.txt") else 100 * number(read("score_multiplier.txt") or "1")
    partial = re.search(r"(?m)^partially correct \((\d+)", read("stderr"))
    if partial:
        return int(partial.group(1))
    if code == 7:
        # testlib writes its verdict last, after whatever else the checker has printed.
        return percent_of(number(re.split("(?m)^points", read("stderr"))[-1]))
    return 100 if code == 0 else 0 if code in (1, 2, 4, 8) else -1


def move_scores(feedback, before, after):
    """A score lasts from one pass to the next, but the judge must see only the last pass's."""
    for name in ("score.txt", "score_multiplier.txt"):
        if os.path.exists(os.path.join(feedback, before + name)):
            os.rename(os.path.join(feedback, before + name), os.path.join(feedback, after + name))


def check(folder, given, answer, third):
    within = lambda name: os.path.join(folder, name)
    # A validator of Kattis's own may keep files in the judge's feedback folder from one pass to the next.
    feedback = third if SPEAKS == JUDGE == "kattis" else folder
    place = lambda name: os.path.join(feedback if name.endswith(".txt") else folder, name)
    read = lambda name: open(place(name), errors="replace").read(4000) if os.path.exists(place(name)) else ""
    output = third if JUDGE == "cms" else within("output")
    if JUDGE != "cms" and ROLE == "checker":
        with open(output, "wb") as copy:
            shutil.copyfileobj(sys.stdin.buffer, copy)
    paths = {"testlib": [output, answer], "cms": [answer, output], "kattis": [answer, os.path.join(feedback, "")]}[SPEAKS]
    writing = os.O_WRONLY | os.O_CREAT
    redirects = [(0, output, os.O_RDONLY), (1, within("stdout"), writing), (2, within("stderr"), writing)]
    move_scores(feedback, "fario-kept-", "")
    code = run([given] + paths, redirects if ROLE == "checker" else redirects[2:])
    if SPEAKS == "kattis" and code == 42 and os.path.exists(os.path.join(feedback, "nextpass.in")):
        move_scores(feedback, "", "fario-kept-")
    percent = score_of(code, read)
    message = read("judgemessage.txt") or read("stderr")
    for name in ("score.txt", "score_multiplier.txt"):
        if os.path.exists(place(name)):
            os.remove(place(name))
    if RUNS_TWICE and percent > 0:
        ask_for_second_pass(within("stdout") if ROLE == "checker" else output, third)
    return percent, message


def ask_for_second_pass(written, feedback):
    mark = os.path.join(feedback, "fario-second-pass")
    if not os.path.exists(mark):
        for path in (mark, written):
            open(path, "a").close()
        shutil.copyfile(written, os.path.join(feedback, "nextpass.in"))


def await_exit():
    """Lets the submission end first, as BAPCtools expects. It waits a second at most, as some judges tell a
    submission that its input has ended only when the interactor has gone."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    child = os.fork()
    if child == 0:
        signal.alarm(1)
        while os.read(0, 65536):
            pass
        os._exit(0)
    os.waitpid(child, 0)


def serve_as_checker(given, answer, third, *flags):
    ours = dict((flag + "=").split("=")[:2] for flag in flags if re.match("marks=|multiplier$", flag))
    # Not in a `with`, which the program's own process would leave first.
    folder = tempfile.mkdtemp(dir=None if JUDGE == "cms" else third)
    percent, message = check(folder, given, answer, third)
    shutil.rmtree(folder)
    if not 0 <= percent <= 100:
        print("the checker failed: " + message, file=sys.stderr)
        return 3
    if JUDGE == "cms":
        # CMS shows this to the contestant, and a setter's message may give the answer away.
        print("translate:" + ("success" if percent == 100 else "partial" if percent > 0 else "wrong"), file=sys.stderr)
        print("%.12f" % (percent / 100))
        return 0
    if ROLE == "interactor" and percent > 0 and "await_exit" in flags:
        await_exit()
    # Only the last pass of a test has a score.
    if percent > 0 and os.path.exists(os.path.join(third, "nextpass.in")):
        return 42
    accepted = percent > 0 and ("marks" in ours or "multiplier" in ours or percent >= MIN_SCORE)
    feedback = {"judgemessage.txt": message}
    if accepted and "marks" in ours:
        feedback["score.txt"] = "%.12f" % (float(ours["marks"]) * percent / 100)
    if accepted and "multiplier" in ours:
        feedback["score_multiplier.txt"] = "%.12f" % (percent / 100)
    for name, text in feedback.items():
        with open(os.path.join(third, name), "w", errors="replace") as file:
            print(text, file=file)
    return 42 if accepted else 43


if ROLE == "validator":
    code = run(["/dev/stdin"] * (SPEAKS == "cms") + sys.argv[1:])
    sys.exit(42 if code == (42 if SPEAKS == "kattis" else 0) else 43)
sys.exit(serve_as_checker(*sys.argv[1:]))
