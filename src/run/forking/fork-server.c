// Preloaded into a program, which then stops before its own code and forks a child for each run.
// FARIO_FORK_AT says where it stops: at "main", before the program's constructors, or at its first call of "fork".
// The server never goes on from there and never sees an input, so each child starts from the same state.
#define _GNU_SOURCE
#include "../sandbox/supervisor/descriptors.h"
#include <dlfcn.h>
#include <link.h>
#include <sched.h>
#include <signal.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <unistd.h>

static bool serves_at_fork;
static char command[COMMAND_BYTES];
static ssize_t command_bytes;

// What is in `.preinit_array` has run by now. A sanitizer puts one function there.
static bool has_run_own_code(void) {
  for (ElfW(Dyn) *entry = _r_debug.r_map->l_ld; entry->d_tag != DT_NULL; entry++)
    if (entry->d_tag == DT_PREINIT_ARRAYSZ)
      return entry->d_un.d_val > (dlsym(RTLD_DEFAULT, "__sanitizer_set_report_path") ? sizeof(void *) : 0);
  return false;
}

// Its descriptors get the lowest free numbers, which are those that a run expects.
static void await_order(void) {
  _Alignas(struct cmsghdr) char rights[CMSG_SPACE((COUNTERS_FD + 1) * sizeof(int))];
  struct iovec words = {command, sizeof command};
  struct msghdr order = {.msg_iov = &words, .msg_iovlen = 1, .msg_control = rights, .msg_controllen = sizeof rights};
  command_bytes = recvmsg(SERVER_FD, &order, 0);
  if (command_bytes <= 0) _exit(1);
}

// Returns in each child, or at once and false if this process cannot be a server.
static bool serve(void) {
  // The C library keeps the thread's id there, and its own `fork` would correct it.
  pid_t *thread_id;
  if (prctl(PR_GET_TID_ADDRESS, &thread_id) != 0 || !thread_id || *thread_id != getpid() || has_run_own_code())
    return false;
  // Keeps our memory from the children.
  prctl(PR_SET_DUMPABLE, 0);
  for (;;) {
    await_order();
    // A child's parent is the supervisor, as in an ordinary run.
    long child = syscall(SYS_clone, CLONE_PARENT | SIGCHLD, 0, 0, 0, 0);
    if (child < 0) _exit(1);
    if (child == 0) break;
    for (int fd = 0; fd <= COUNTERS_FD; fd++) close(fd);
    memset(command, 0, command_bytes);
  }
  *thread_id = syscall(SYS_set_tid_address, thread_id);
  setpgid(0, 0);
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  prctl(PR_SET_DUMPABLE, 1);
  if (write(SERVER_FD, thread_id, sizeof *thread_id) < 0) _exit(1);
  return true;
}

static char **split_command(int *count) {
  static char *words[MOST_WORDS];
  *count = 0;
  for (char *word = command; word < command + command_bytes; word += strlen(word) + 1) words[(*count)++] = word;
  return words;
}

typedef int start_fn(void *main, int argc, char **argv, void *init, void *fini, void *loader_fini, void *stack_end);

int __libc_start_main(void *main, int argc, char **argv, void *init, void *fini, void *loader_fini, void *stack_end) {
  start_fn *start = (start_fn *)dlsym(RTLD_NEXT, "__libc_start_main");
  const char *place = getenv("FARIO_FORK_AT");
  serves_at_fork = place && strcmp(place, "fork") == 0;
  unsetenv("FARIO_FORK_AT"), unsetenv("LD_PRELOAD"), unsetenv("LD_BIND_NOW");
  if (place && !serves_at_fork) {
    if (serve()) argv = split_command(&argc);
    close(SERVER_FD);
  }
  return start(main, argc, argv, init, fini, loader_fini, stack_end);
}

pid_t fork(void) {
  if (!serves_at_fork) return ((pid_t(*)(void))dlsym(RTLD_NEXT, "fork"))();
  serves_at_fork = false;
  int ends[2];
  // The caller reads the command from the socket, as it could if there were no server.
  if (!serve()) return 0;
  if (socketpair(AF_UNIX, SOCK_SEQPACKET, 0, ends) != 0) _exit(1);
  if (write(ends[0], command, command_bytes) < 0 || dup2(ends[1], SERVER_FD) < 0) _exit(1);
  close(ends[0]), close(ends[1]);
  return 0;
}
