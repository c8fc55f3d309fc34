#include "supervisor.h"
#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <unistd.h>

// Whatever started the grader may have left descriptors open, and each would be a way out of the sandbox.
static void close_inherited_files(void) {
  DIR *open_files = opendir("/proc/self/fd");
  if (!open_files) die("/proc");
  for (struct dirent *entry; (entry = readdir(open_files));) {
    int fd = atoi(entry->d_name);
    if (fd > SPOOL_FD && fd != dirfd(open_files)) close(fd);
  }
  closedir(open_files);
}

static _Noreturn void become(const char *how, char **command) {
  lift_stack_cap();
  if (strcmp(how, "exec-in-namespace") == 0) enter_user_namespace();
  execv(command[0], command);
  die(command[0]);
}

int main(int argc, char **argv) {
  if (argc > 2 && strncmp(argv[1], "exec", 4) == 0) become(argv[1], argv + 2);
  if (argc == 6 && strcmp(argv[1], "relay") == 0) relay(argv + 2);
  if (argc < 11) return 64;
  struct limits limits = {
      .sandboxed = atoi(argv[1]),
      .cpu_ms = atoll(argv[2]),
      .wall_ms = atoll(argv[3]),
      .memory_kib = atoll(argv[4]),
      .file_bytes = atoll(argv[5]),
      .scratch_bytes = atoll(argv[6]),
      .tasks = atoll(argv[7]),
  };
  // Set only now: a variable such as LD_PRELOAD is for the program, and must not reach the supervisor.
  char **command = argv + 9;
  for (; *command && strcmp(*command, "--") != 0; command++) putenv(*command);
  if (!*command++) return 64;
  lift_stack_cap();
  // Orphans come to us, so that none escapes being measured and killed.
  if (prctl(PR_SET_CHILD_SUBREAPER, 1) != 0) die("subreaper");
  close_inherited_files();
  prepare_runs();
  prepare_outputs(argv[8]);
  if (limits.sandboxed) confine(&limits);
  remember_scratch();

  static struct request request;
  while (receive_request(&request, command)) run_and_reply(&limits, &request);
  return 0;
}
