// Joins two programs of an interactive run through named pipes in the spool folder, which neither can see.
#include "supervisor.h"
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

// How long an interactor has to reject what a program printed before it failed, and to finish writing.
enum { VERDICT_MS = 250, DRAIN_MS = 1000, PIPE_BYTES = 1 << 20 };

static void leave_if_abandoned(int timeout_ms) {
  if (poll(&(struct pollfd){STDIN_FILENO, POLLRDHUP, 0}, 1, timeout_ms) > 0) exit(0);
}

static int open_pipe(const char *name, int direction) {
  mode_t usual = umask(0);
  if (mkfifoat(SPOOL_FD, name, 0666) != 0 && errno != EEXIST) die("mkfifo");
  umask(usual);
  for (int tries = 0;; tries++) {
    int fd = openat(SPOOL_FD, name, direction | O_NONBLOCK | O_CLOEXEC);
    if (fd >= 0) return fd;
    if (errno != ENXIO) die("joining the other program");
    usleep(tries < 50 ? 100 : 2000);
    leave_if_abandoned(0);
  }
}

// Returns once the other side has both of its ends too, so that neither program meets a false end of file.
struct link open_link(const char *from, const char *to) {
  struct link link = {.in = open_pipe(from, O_RDONLY)};
  link.out = open_pipe(to, O_WRONLY);
  char byte = 0;
  write_all(link.out, &byte, 1);
  struct pollfd awaited[] = {{link.in, POLLIN, 0}, {STDIN_FILENO, POLLRDHUP, 0}};
  while (poll(awaited, 2, -1) < 0) continue;
  if (awaited[1].revents || read(link.in, &byte, 1) != 1) exit(0);
  unlinkat(SPOOL_FD, from, 0);
  fcntl(link.out, F_SETPIPE_SZ, PIPE_BYTES);
  fcntl(link.in, F_SETFL, 0);
  fcntl(link.out, F_SETFL, 0);
  return link;
}

// The grader leaves this file once the interactor has rejected the program, whose verdict is then settled.
bool is_rejected(const char *from) {
  char name[64];
  snprintf(name, sizeof name, "%s-rejected", from);
  return faccessat(SPOOL_FD, name, F_OK, 0) == 0;
}

// The interactor sees no end of file until this closes our end. So if it has left by then, it did so for reasons
// of its own, and not because the program died: that is what "first" means, and it does not hang on a race.
bool close_link(struct link link, bool failed) {
  bool interactor_left = poll(&(struct pollfd){link.out, 0, 0}, 1, failed ? VERDICT_MS : 0) > 0;
  close(link.out);
  char piece[16384];
  fcntl(link.in, F_SETFL, O_NONBLOCK);
  for (double end = clock_ms() + DRAIN_MS; clock_ms() < end;) {
    if (poll(&(struct pollfd){link.in, POLLIN, 0}, 1, 50) > 0 && read(link.in, piece, sizeof piece) == 0) break;
  }
  close(link.in);
  return interactor_left;
}

// Each piece goes to stdout as its mark, its length and its bytes, in one write, and then on its way.
static _Noreturn void pass_on(int from, int to, char mark) {
  unsigned char piece[2 + 255] = {mark};
  for (ssize_t count; (count = read(from, piece + 2, 255)) > 0;) {
    piece[1] = count;
    write_all(STDOUT_FILENO, piece, 2 + count);
    if (write(to, piece + 2, count) != count) break;
  }
  _exit(0);
}

_Noreturn void relay(char **names) {
  signal(SIGPIPE, SIG_IGN);
  struct link program = open_link(names[0], names[1]), interactor = open_link(names[2], names[3]);
  if (fork() == 0) close(program.in), close(interactor.out), pass_on(interactor.in, program.out, '<');
  close(interactor.in), close(program.out);
  pass_on(program.in, interactor.out, '>');
}
