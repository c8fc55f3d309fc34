// Our side of a fork server. It starts as any run does, and is known for a server once a child of it has answered.
// Its children are ours, so they are watched and collected as those that we start.
#include "supervisor.h"
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/uio.h>
#include <unistd.h>

enum { GUARD_MS = 20, MOST_IDLE_CHECKS = 50 };

static int channel = -1;
static pid_t server;
static bool awaits_answer;

pid_t fork_server(void) { return server; }

void order_fork(char *const *command, const int *descriptors, int count) {
  struct iovec words[MOST_WORDS];
  struct msghdr order = {.msg_iov = words};
  for (char *const *word = command; *word; word++) words[order.msg_iovlen++] = (struct iovec){*word, strlen(*word) + 1};
  union {
    struct cmsghdr header;
    char room[CMSG_SPACE((COUNTERS_FD + 1) * sizeof(int))];
  } rights = {{.cmsg_len = CMSG_LEN(count * sizeof(int)), .cmsg_level = SOL_SOCKET, .cmsg_type = SCM_RIGHTS}};
  if (count > 0) {
    memcpy(CMSG_DATA(&rights.header), descriptors, count * sizeof(int));
    order.msg_control = &rights, order.msg_controllen = CMSG_SPACE(count * sizeof(int));
  }
  // A server that has died is noticed when it is collected.
  sendmsg(channel, &order, MSG_NOSIGNAL | MSG_DONTWAIT);
  awaits_answer = true;
}

int open_fork_channel(char *const *command) {
  int ends[2];
  if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends) != 0) die("socketpair");
  channel = ends[0];
  order_fork(command, NULL, 0);
  return ends[1];
}

pid_t hear_of_fork(pid_t started) {
  pid_t child;
  if (!awaits_answer) return 0;
  if (recv(channel, &child, sizeof child, MSG_DONTWAIT) != sizeof child || child <= 1) {
    // The run before may have stopped it.
    if (server) kill(server, SIGCONT);
    return 0;
  }
  awaits_answer = false;
  server = started;
  return child;
}

// Whatever a run leaves behind becomes our child.
bool only_fork_server_is_left(void) {
  static int children = -1;
  char text[64], *rest;
  if (!server) return false;
  if (children < 0) {
    snprintf(text, sizeof text, "/proc/self/task/%d/children", getpid());
    children = open(text, O_RDONLY | O_CLOEXEC);
  }
  ssize_t length = pread(children, text, sizeof text - 1, 0);
  if (length <= 0) return false;
  text[length] = '\0';
  return strtol(text, &rest, 10) == server && strtol(rest, NULL, 10) == 0;
}

void forget_fork_server(void) {
  if (channel >= 0) close(channel);
  channel = -1, server = 0, awaits_answer = false;
}

// A program can pose as a server, and must not use that to go unwatched between runs. Says whether the server may stay.
bool guard_fork_server(const struct limits *limits) {
  static double checked_ms;
  for (int idle_checks = 0; server; idle_checks++) {
    // Starting it again costs less than watching it for long.
    if (idle_checks > MOST_IDLE_CHECKS) return false;
    bool is_idle = idle_checks > 0;
    if (is_idle || clock_ms() > checked_ms + GUARD_MS) {
      struct usage usage = measure_processes(server, 0);
      if (usage.tasks > 1 || usage.memory_kib > limits->memory_kib || (is_idle && usage.is_runnable)) return false;
      checked_ms = clock_ms();
    }
    if (poll(&(struct pollfd){STDIN_FILENO, POLLIN, 0}, 1, GUARD_MS) != 0) break;
  }
  return true;
}
