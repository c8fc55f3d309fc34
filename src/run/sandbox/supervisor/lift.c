// What must be done before bubblewrap starts, as it drops the rights that these need.
#include "supervisor.h"
#include <fcntl.h>
#include <sched.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

void lift_stack_cap(void) {
  struct rlimit stack;
  if (getrlimit(RLIMIT_STACK, &stack) != 0) return;
  stack.rlim_max = RLIM_INFINITY;
  setrlimit(RLIMIT_STACK, &stack);
}

// Every id that exists here keeps its number there.
static void map_ids(pid_t target, const char *name) {
  char path[64], text[4096];
  size_t length = 0;
  snprintf(path, sizeof path, "/proc/self/%s", name);
  FILE *own = fopen(path, "r");
  if (!own) die(name);
  for (unsigned first, count; length < sizeof text - 40 && fscanf(own, "%u %*u %u", &first, &count) == 2;)
    length += sprintf(text + length, "%u %u %u\n", first, first, count);
  snprintf(path, sizeof path, "/proc/%d/%s", target, name);
  int fd = open(path, O_WRONLY);
  if (fd < 0 || write(fd, text, length) < 0) die("mapping ids into a new namespace");
}

// bubblewrap's own user namespace would hold root alone, and programs must run as someone else.
void enter_user_namespace(void) {
  int entered[2], status;
  char byte = 0;
  if (pipe2(entered, O_CLOEXEC) != 0) die("pipe");
  pid_t mapper = fork();
  if (mapper < 0) die("fork");
  if (mapper == 0) {
    close(entered[1]);
    if (read_exactly(entered[0], &byte, 1)) map_ids(getppid(), "uid_map"), map_ids(getppid(), "gid_map");
    _exit(0);
  }
  if (unshare(CLONE_NEWUSER) != 0) die("creating a new namespace");
  write_all(entered[1], &byte, 1);
  if (waitpid(mapper, &status, 0) < 0 || status != 0) _exit(70);
}
