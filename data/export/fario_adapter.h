// Lets a checker or validator of one protocol serve a judge that speaks another. Before main() it starts this
// same executable again with the arguments that the program expects, and translates the way that it ends.
// FARIO_SPEAKS and FARIO_JUDGE are "testlib", "kattis" or "cms"; FARIO_VALIDATOR or FARIO_INTERACTOR is defined for
// one of those. The program gives points out of FARIO_OUT_OF, or none if that is 0. Where the judge takes no score,
// FARIO_MIN_SCORE passes. With FARIO_RUNS_TWICE, what it writes in the first pass is the input of the second.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static const char* fario_own_args[] = {FARIO_ARGS 0};

static int fario_speaks(const char* protocol) { return strcmp(FARIO_SPEAKS, protocol) == 0; }

static void fario_fault(const char* cause, const char* said) {
  fprintf(stderr, "%s: %s\n", cause, said);
  _exit(3);
}

// Runs the program itself, with its stdout and stderr in these files, and returns its exit code.
static int fario_run(const char** args, int count, FILE* out, FILE* errors) {
  for (const char** own = fario_own_args; *own; own++) args[count++] = *own;
  args[count] = 0;
  pid_t child = fork();
  if (child == 0) {
    setenv("FARIO_ADAPTED", "1", 1);
    if (out) dup2(fileno(out), 1);
    if (errors) dup2(fileno(errors), 2);
    execv("/proc/self/exe", (char**)args);
    execv(args[0], (char**)args);
    _exit(127);
  }
  int status;
  if (child < 0 || waitpid(child, &status, 0) < 0) fario_fault("cannot start", args[0]);
  return WIFEXITED(status) ? WEXITSTATUS(status) : 256 + WTERMSIG(status);
}

#ifdef FARIO_VALIDATOR
static void fario_serve(int argc, char** argv, const char** args) {
  int count = 1;
  if (fario_speaks("cms")) args[count++] = "/dev/stdin";
  for (int i = 1; i < argc; i++) args[count++] = argv[i];
  _exit(fario_run(args, count, 0, 0) == (fario_speaks("kattis") ? 42 : 0) ? 42 : 43);
}
#else
static char fario_folder[4000];

static char* fario_path(const char* name) {
  char* path = (char*)malloc(sizeof fario_folder + 40);
  sprintf(path, "%s/%s", fario_folder, name);
  return path;
}

static FILE* fario_open(const char* name, const char* mode) {
  FILE* file = fopen(fario_path(name), mode);
  if (!file && *mode == 'w') fario_fault("cannot write", fario_path(name));
  return file;
}

// The start of a file, on one line and in plain ASCII. The file is removed.
static char* fario_take(const char* name) {
  char* text = (char*)calloc(1, 400);
  FILE* file = fario_open(name, "rb");
  size_t length = file ? fread(text, 1, 399, file) : 0;
  for (size_t i = 0; i < length; i++) text[i] = text[i] == '\n' ? ' ' : text[i] < 32 || text[i] > 126 ? '?' : text[i];
  if (file) fclose(file);
  unlink(fario_path(name));
  return text;
}

// testlib writes its verdict last, so whatever the checker has printed before that line is cut off.
static void fario_keep_verdict(const char* name) {
  char line[400], verdict[400] = "";
  FILE* file = fario_open(name, "rb");
  while (file && fgets(line, sizeof line, file))
    if (strncmp(line, "points ", 7) == 0 || strncmp(line, "partially correct (", 19) == 0) strcpy(verdict, line);
  if (file) fclose(file);
  if (!*verdict) return;
  file = fario_open(name, "wb");
  fputs(verdict, file);
  fclose(file);
}

// Not by exit(), as the C++ runtime has not been set up yet.
static void fario_leave(int code) { _exit(fflush(0) == 0 ? code : 3); }

static void fario_conclude(int argc, char** argv, double percent, const char* message) {
  if (strcmp(FARIO_JUDGE, "cms") == 0) {
    // CMS shows this to the contestant, and a setter's message may give the answer away.
    fprintf(stderr, "translate:%s\n", percent == 100 ? "success" : percent > 0 ? "partial" : "wrong");
    printf("%.12f\n", percent / 100);
    fario_leave(0);
  }
  double marks = -1;
  int multiplies = 0;
  for (int i = 4; i < argc; i++) {
    sscanf(argv[i], "marks=%lf", &marks);
    multiplies |= strcmp(argv[i], "multiplier") == 0;
  }
  // Only the last pass of a test has a score.
  if (percent > 0 && access(fario_path("nextpass.in"), F_OK) == 0) fario_leave(42);
  int accepted = percent > 0 && (marks >= 0 || multiplies || percent >= FARIO_MIN_SCORE);
  fprintf(fario_open("judgemessage.txt", "w"), "%s\n", message);
  if (accepted && marks >= 0) fprintf(fario_open("score.txt", "w"), "%.12f\n", marks * percent / 100);
  if (accepted && multiplies) fprintf(fario_open("score_multiplier.txt", "w"), "%.12f\n", percent / 100);
  fario_leave(accepted ? 42 : 43);
}

static double fario_percent(double points) { return FARIO_OUT_OF == 0 ? 100 : points >= FARIO_OUT_OF ? 100 : points / (FARIO_OUT_OF / 100.0); }

// From 0 to 100, or below 0 where the checker itself has failed.
static double fario_score(int code, const char* printed, const char* said, const char* score, const char* multiplier) {
  double value = -1;
  if (fario_speaks("cms")) return code == 0 && sscanf(printed, "%lf", &value) == 1 ? 100 * value : -1;
  if (fario_speaks("kattis")) return code == 43 ? 0 : code != 42 ? -1 : *score ? fario_percent(atof(score)) : *multiplier ? 100 * atof(multiplier) : 100;
  if (sscanf(said, "partially correct (%lf", &value) == 1) return value;
  if (code == 7) return sscanf(said, "points %lf", &value) == 1 || sscanf(said, "%lf", &value) == 1 ? fario_percent(value) : -1;
  return code == 0 ? 100 : code == 1 || code == 2 || code == 4 || code == 8 ? 0 : -1;
}

static void fario_ask_for_second_pass(const char* written) {
  if (access(fario_path("fario-second-pass"), F_OK) == 0) return;
  fclose(fario_open("fario-second-pass", "w"));
  fclose(fario_open(written, "a"));
  if (rename(fario_path(written), fario_path("nextpass.in")) != 0) fario_fault("cannot write", "nextpass.in");
}

// A score lasts from one pass to the next, but the judge must see only the last pass's.
static void fario_move_scores(const char* from, const char* to) {
  const char* names[] = {"score.txt", "score_multiplier.txt"};
  for (int i = 0; i < 2; i++) {
    char before[40], after[40];
    sprintf(before, "%s%s", from, names[i]);
    sprintf(after, "%s%s", to, names[i]);
    rename(fario_path(before), fario_path(after));
  }
}

#ifdef FARIO_INTERACTOR
// With the flag await_exit, an interactor that has accepted lets the submission end first, as BAPCtools expects. It waits
// a second at most, as some judges tell a submission that its input has ended only when the interactor has gone.
static void fario_await_exit(int argc, char** argv) {
  int isAsked = 0;
  for (int i = 4; i < argc; i++) isAsked |= strcmp(argv[i], "await_exit") == 0;
  if (!isAsked || !freopen("/dev/null", "w", stdout)) return;
  pid_t child = fork();
  if (child == 0) {
    char piece[65536];
    alarm(1);
    while (read(0, piece, sizeof piece) > 0) continue;
    _exit(0);
  }
  if (child > 0) waitpid(child, 0, 0);
}
#endif

static void fario_serve(int argc, char** argv, const char** args) {
  if (argc < 4) fario_fault("usage", "three arguments are needed");
  int forCms = strcmp(FARIO_JUDGE, "cms") == 0;
  snprintf(fario_folder, sizeof fario_folder, "%s", forCms ? "/tmp/fario-XXXXXX" : argv[3]);
  if (forCms && !mkdtemp(fario_folder)) fario_fault("cannot make", fario_folder);
  const char* output = forCms ? argv[3] : fario_path("fario-output");
#ifdef FARIO_INTERACTOR
  FILE* printed = 0;
#else
  FILE* printed = fario_open("fario-stdout", "wb");
#endif
  if (fario_speaks("kattis") || !printed) {
    if (forCms && !freopen(output, "rb", stdin)) fario_fault("cannot read", output);
  } else if (!forCms) {
    FILE* copy = fario_open("fario-output", "wb");
    char piece[65536];
    for (size_t count; (count = fread(piece, 1, sizeof piece, stdin)) > 0;) fwrite(piece, 1, count, copy);
    if (fclose(copy) != 0) fario_fault("cannot write", output);
  }
  args[1] = argv[1];
  args[2] = fario_speaks("testlib") ? output : argv[2];
  args[3] = fario_speaks("testlib") ? argv[2] : fario_speaks("cms") ? output : fario_path("");
  fario_move_scores("fario-kept-", "");
  int code = fario_run(args, 4, printed, fario_open("fario-stderr", "wb"));
  if (fario_speaks("kattis") && code == 42 && access(fario_path("nextpass.in"), F_OK) == 0) fario_move_scores("", "fario-kept-");
  if (FARIO_RUNS_TWICE && (code == 0 || code == 7)) fario_ask_for_second_pass(printed ? "fario-stdout" : "fario-output");
  unlink(fario_path("fario-output"));
  if (fario_speaks("testlib")) fario_keep_verdict("fario-stderr");
  const char *said = fario_take("fario-stderr"), *message = fario_take("judgemessage.txt");
  double percent = fario_score(code, fario_take("fario-stdout"), said, fario_take("score.txt"), fario_take("score_multiplier.txt"));
  if (forCms) rmdir(fario_folder);
  if (!(percent >= 0 && percent <= 100)) fario_fault("the checker failed", said);
  if (FARIO_RUNS_TWICE && percent == 0) unlink(fario_path("nextpass.in"));
#ifdef FARIO_INTERACTOR
  if (percent > 0) fario_await_exit(argc, argv);
#endif
  fario_conclude(argc, argv, percent, *message ? message : said);
}
#endif

__attribute__((constructor(101))) static void fario_adapt(int argc, char** argv) {
  if (getenv("FARIO_ADAPTED")) return;
  const char** args = (const char**)calloc(argc + 4 + sizeof fario_own_args, sizeof *args);
  args[0] = argv[0];
  fario_serve(argc, argv, args);
}
