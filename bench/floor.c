// The least that running a program can cost: floor COUNT INPUT PROGRAM [ARG...]
#include <fcntl.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

int main(int argc, char **argv) {
  if (argc < 4) return 2;
  int input = open(argv[2], O_RDONLY), output = open("/dev/null", O_WRONLY), status;
  dup2(input, STDIN_FILENO);
  dup2(output, STDOUT_FILENO);
  for (int left = atoi(argv[1]); left > 0; left--) {
    struct rusage used;
    lseek(STDIN_FILENO, 0, SEEK_SET);
    pid_t child = vfork();
    if (child == 0) execv(argv[3], argv + 3), _exit(127);
    if (wait4(child, &status, 0, &used) < 0 || status != 0) return 1;
  }
}
