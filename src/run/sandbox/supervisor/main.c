#include "supervisor.h"
#include <dirent.h>
#include <fcntl.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <unistd.h>

static int receive_input(uint32_t length) {
  int input = length == 0 ? open("/dev/null", O_RDONLY | O_CLOEXEC) : open_nameless_file();
  if (input < 0) die("/dev/null");
  copy_bytes(STDIN_FILENO, input, length);
  lseek(input, 0, SEEK_SET);
  return input;
}

// Whatever started the grader may have left descriptors open, and each would be a way out of the sandbox.
static void close_inherited_files(void) {
  DIR *open_files = opendir("/proc/self/fd");
  if (!open_files) die("/proc");
  for (struct dirent *entry; (entry = readdir(open_files));) {
    int fd = atoi(entry->d_name);
    if (fd > STDERR_FILENO && fd != dirfd(open_files)) close(fd);
  }
  closedir(open_files);
}

int main(int argc, char **argv) {
  if (argc < 10) return 64;
  struct limits limits = {
      .sandboxed = atoi(argv[1]),
      .cpu_ms = atoll(argv[2]),
      .wall_ms = atoll(argv[3]),
      .memory_kib = atoll(argv[4]),
      .output_bytes = atoll(argv[5]),
      .file_bytes = atoll(argv[6]),
      .scratch_bytes = atoll(argv[7]),
      .tasks = atoll(argv[8]),
  };
  // Orphans come to us, so that none escapes being measured and killed.
  if (prctl(PR_SET_CHILD_SUBREAPER, 1) != 0) die("subreaper");
  close_inherited_files();
  prepare_runs();
  if (limits.sandboxed) confine(&limits);
  remember_scratch();

  for (uint32_t length; read_exactly(STDIN_FILENO, &length, sizeof length);) {
    run_and_reply(&limits, argv + 9, receive_input(length));
  }
  return 0;
}
