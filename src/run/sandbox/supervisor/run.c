// One run: start the program, watch it until it ends or breaks a limit, kill what is left, and report.
#include "supervisor.h"
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

enum { QUIET_MS = 10, SAMPLE_MS = 5, STDERR_HEAD = 4096, STDERR_TAIL = 8192 };
// On a busy machine a run may take this many times its wall limit.
enum { MOST_STRETCH = 8 };

struct run {
  const struct limits *limits;
  const struct request *request;
  // It is the fork server, until that has made the run's own process.
  pid_t program;
  int counters;
  bool ended, abandoned;
  double started_ms, sampled_ms, runnable_ms, reaped_cpu_ms;
  long long output_bytes, last_memory_kib;
  // The start of stderr, then its latest bytes: compilers explain first, and crashes last.
  char errors[STDERR_HEAD + STDERR_TAIL];
  size_t error_bytes;
  struct report report;
};

static int signals;

void prepare_runs(void) {
  sigset_t handled;
  sigemptyset(&handled);
  sigaddset(&handled, SIGCHLD);
  sigprocmask(SIG_BLOCK, &handled, NULL);
  signals = signalfd(-1, &handled, SFD_CLOEXEC | SFD_NONBLOCK);
  if (signals < 0) die("signalfd");
}

static void raise_to(double *peak, double value) {
  if (value > *peak) *peak = value;
}

static void execute(struct run *run, const int *descriptors, int count) {
  char *const *command = run->request->command;
  int channel = run->request->forked ? open_fork_channel(command) : -1;
  static volatile int exec_error;
  struct rlimit stack;
  sigset_t none;
  sigemptyset(&none);
  getrlimit(RLIMIT_STACK, &stack);
  rlim_t wanted = run->limits->memory_kib * 1024, file_bytes = run->limits->file_bytes;
  stack.rlim_cur = wanted < stack.rlim_max ? wanted : stack.rlim_max;
  exec_error = 0;
  pid_t child = vfork();
  if (child == 0) {
    setpgid(0, 0);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    for (int fd = 0; fd < count; fd++) dup2(descriptors[fd], fd);
    if (channel >= 0) dup2(channel, SERVER_FD);
    setrlimit(RLIMIT_STACK, &stack);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){file_bytes, file_bytes});
    // An interactor must live to give its verdict on a program that has left.
    if (run->request->role == INTERACTOR) signal(SIGPIPE, SIG_IGN);
    sigprocmask(SIG_SETMASK, &none, NULL);
    execv(command[0], command);
    exec_error = errno;
    _exit(127);
  }
  if (child < 0) die("vfork");
  if (channel >= 0) close(channel);
  run->program = child;
  run->report.exec_error = exec_error;
}

static void start(struct run *run, int input, int output, int errors) {
  if (run->request->counted) run->counters = open_counters();
  int descriptors[] = {input, output, errors, [COUNTERS_FD] = run->counters};
  int count = COUNTERS_FD + run->request->counted;
  run->started_ms = run->sampled_ms = clock_ms();
  run->program = fork_server();
  if (run->program) order_fork(run->request->command, descriptors, count);
  else execute(run, descriptors, count);
}

static void follow_fork(struct run *run) {
  pid_t child = hear_of_fork(run->program);
  if (child) run->program = child, run->report.forked = true;
}

// Collects the children that have ended, and says whether any are left.
static bool reap(struct run *run) {
  struct rusage used;
  int status;
  pid_t child;
  while ((child = wait4(-1, &status, WNOHANG | __WALL, &used)) > 0) {
    follow_fork(run);
    if (child == fork_server()) {
      forget_fork_server();
      if (child != run->program) continue;
    }
    run->reaped_cpu_ms += (used.ru_utime.tv_sec + used.ru_stime.tv_sec) * 1e3 +
                          (used.ru_utime.tv_usec + used.ru_stime.tv_usec) / 1e3;
    raise_to(&run->report.memory_kib, used.ru_maxrss);
    if (child != run->program || WIFSTOPPED(status)) continue;
    run->ended = true;
    run->report.wall_ms = clock_ms() - run->started_ms;
    if (WIFEXITED(status)) run->report.exit_code = WEXITSTATUS(status);
    else run->report.signal = WTERMSIG(status);
  }
  return child == 0;
}

static void keep_errors(struct run *run, const char *bytes, size_t count) {
  size_t room = sizeof run->errors - run->error_bytes, fitting = count < room ? count : room;
  memcpy(run->errors + run->error_bytes, bytes, fitting);
  run->error_bytes += fitting;
  if (fitting == count) return;
  size_t newest = count - fitting < STDERR_TAIL ? count - fitting : STDERR_TAIL;
  memmove(run->errors + STDERR_HEAD, run->errors + STDERR_HEAD + newest, STDERR_TAIL - newest);
  memcpy(run->errors + sizeof run->errors - newest, bytes + count - newest, newest);
}

// Takes one piece from a pipe, and closes the pipe at its end. Says whether there may be more.
static bool take(struct run *run, struct pollfd *stream, bool is_output) {
  static char piece[65536];
  ssize_t count = stream->fd < 0 ? -1 : read(stream->fd, piece, sizeof piece);
  if (count == 0) close(stream->fd), stream->fd = -1;
  if (count <= 0) return false;
  if (!is_output) keep_errors(run, piece, count);
  else if ((run->output_bytes += count) <= run->request->output_bytes) keep_output(piece, count);
  else if (!run->report.stop) run->report.stop = STOP_OUTPUT;
  return true;
}

// The kernel's own count of this wait is lost with each child that exits, so the state is sampled instead.
static void count_wait(struct run *run, bool is_runnable) {
  double now = clock_ms();
  if (is_runnable) run->runnable_ms += now - run->sampled_ms;
  run->sampled_ms = now;
  run->report.waited_ms = run->runnable_ms > run->report.cpu_ms ? run->runnable_ms - run->report.cpu_ms : 0;
}

// Time spent waiting for a core is the machine's, and is not charged.
static bool is_out_of_wall_time(const struct run *run) {
  double elapsed = run->sampled_ms - run->started_ms, limit = run->limits->wall_ms;
  return elapsed - run->report.waited_ms > limit || elapsed > MOST_STRETCH * limit;
}

static enum stop sample(struct run *run) {
  const struct limits *limits = run->limits;
  follow_fork(run);
  struct usage usage = measure_processes(run->program, run->reaped_cpu_ms);
  // A vforked child briefly shows its parent's memory, so a sum over processes must be seen twice.
  bool trusted = usage.processes == 1 || usage.memory_kib < run->last_memory_kib;
  raise_to(&run->report.memory_kib, trusted ? usage.memory_kib : run->last_memory_kib);
  run->last_memory_kib = usage.memory_kib;
  raise_to(&run->report.cpu_ms, usage.cpu_ms);
  count_wait(run, usage.is_runnable);
  if (run->report.memory_kib > limits->memory_kib) return STOP_MEMORY;
  if (run->report.cpu_ms > limits->cpu_ms) return STOP_CPU;
  if (usage.tasks > limits->tasks) return STOP_TASKS;
  long long collectable = run->request->collected_count > 0 ? run->request->output_bytes : 0;
  if (limits->scratch_bytes > 0 && scratch_is_overfull(limits->scratch_bytes + collectable)) return STOP_SCRATCH;
  if (run->request->role == LINKED && is_rejected(run->request->link_from)) return STOP_WALL;
  return is_out_of_wall_time(run) ? STOP_WALL : NOT_STOPPED;
}

static void await_signal(int timeout_ms) {
  struct signalfd_siginfo drained;
  if (timeout_ms > 0) poll(&(struct pollfd){signals, POLLIN, 0}, 1, timeout_ms);
  if (read(signals, &drained, sizeof drained) < 0 && errno != EAGAIN) die("signalfd");
}

enum { OUTPUT, ERRORS, CHILDREN, GRADER, WATCHED };

static void watch(struct run *run, struct pollfd *watched) {
  // Most runs are over at once, and waking for their output would cost them a good part of their time.
  await_signal(run->request->input_is_large ? 0 : QUIET_MS);
  reap(run);
  double next_sample = run->started_ms + QUIET_MS;
  while (!run->ended && !run->report.stop && !run->abandoned) {
    double wait_ms = next_sample - clock_ms();
    if (poll(watched, WATCHED, wait_ms > 0 ? (int)wait_ms + 1 : 0) < 0) continue;
    if (watched[OUTPUT].revents) take(run, &watched[OUTPUT], true);
    if (watched[ERRORS].revents) take(run, &watched[ERRORS], false);
    if (watched[CHILDREN].revents) await_signal(0), reap(run);
    run->abandoned = watched[GRADER].revents != 0;
    if (run->ended || run->report.stop || clock_ms() < next_sample) continue;
    run->report.stop = sample(run);
    send_held_replies_if_possible();
    next_sample = clock_ms() + SAMPLE_MS;
  }
}

static void reply(struct run *run) {
  struct report *report = &run->report;
  raise_to(&report->cpu_ms, run->reaped_cpu_ms);
  struct output outputs[1 + MOST_COLLECTED];
  gather_outputs(run->request, report, outputs);
  report->scratch_used = !scratch_is_untouched();
  char names[600];
  report->names_bytes = report->scratch_used ? name_scratch_files(names, sizeof names) : 0;
  report->stderr_bytes = run->error_bytes;
  static struct counter counters[COUNTER_SLOTS];
  if (run->counters >= 0) report->counters_bytes = collect_counters(run->counters, counters) * sizeof *counters;
  send_reply(report, outputs, run->errors, names, counters);
  release_outputs(outputs);
}

static void kill_all(struct run *run) {
  forget_fork_server();
  while (reap(run)) {
    kill_descendants(run->program, run->limits->sandboxed);
    await_signal(SAMPLE_MS);
  }
}

static void carry_out(struct run *run) {
  const struct request *request = run->request;
  int output[2], errors[2];
  if (pipe2(output, O_CLOEXEC) != 0 || pipe2(errors, O_CLOEXEC) != 0) die("pipe");
  fcntl(output[0], F_SETFL, O_NONBLOCK);
  if (request->input_is_large) fcntl(output[0], F_SETPIPE_SZ, 1 << 20);
  fcntl(errors[0], F_SETFL, O_NONBLOCK);
  forget_processes();
  struct link link = {request->input, output[1]};
  if (request->role != ALONE) link = open_link(request->link_from, request->link_to);
  start(run, link.in, link.out, errors[1]);
  if (request->role == INTERACTOR) close(link.in), close(link.out);
  close(request->input), close(output[1]), close(errors[1]);

  // The grader hanging up, however it came to, is the order to kill everything and leave.
  struct pollfd watched[WATCHED] = {
      {output[0], POLLIN, 0}, {errors[0], POLLIN, 0}, {signals, POLLIN, 0}, {STDIN_FILENO, POLLRDHUP, 0}};
  watch(run, watched);
  if (!run->ended || !only_fork_server_is_left()) kill_all(run);
  if (run->abandoned) exit(0);
  if (request->role == LINKED) {
    bool failed = run->report.stop || run->report.signal || run->report.exit_code;
    run->report.interactor_left_first = close_link(link, failed);
  }
  for (int stream = OUTPUT; stream <= ERRORS; stream++) {
    while (take(run, &watched[stream], stream == OUTPUT)) continue;
    if (watched[stream].fd >= 0) close(watched[stream].fd);
  }
}

void run_and_reply(const struct limits *limits, const struct request *request) {
  // Forked runs are sent far ahead. Once one has been too slow, those behind it are turned down, as they may be so too.
  static bool turns_down;
  struct run run = {.limits = limits, .request = request, .counters = -1};
  if (turns_down) close(request->input), run.report.stop = STOP_WALL;
  else carry_out(&run);
  bool was_slow = run.report.stop == STOP_CPU || run.report.stop == STOP_WALL;
  turns_down = request->forked && was_slow && request_is_waiting();
  reply(&run);
  // Requests already sent are left unanswered; leaving now could cost the grader this reply.
  if (run.report.scratch_used) {
    kill_all(&run);
    for (char unanswered[4096]; read(STDIN_FILENO, unanswered, sizeof unanswered) > 0;) continue;
    exit(0);
  }
  if (guard_fork_server(limits)) return;
  run.program = fork_server();
  kill_all(&run);
}
