// What bubblewrap leaves to us. The supervisor confines itself once, and every run inherits it.
#include "supervisor.h"
#include <errno.h>
#include <grp.h>
#include <linux/audit.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sched.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

enum { NOBODY = 65534, MOST_OPEN_FILES = 256, X32_CALLS = 0x40000000 };

#if defined(__x86_64__)
#define THIS_ARCH AUDIT_ARCH_X86_64
#elif defined(__aarch64__)
#define THIS_ARCH AUDIT_ARCH_AARCH64
#endif

#define LOAD(field) BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, field))
#define FAIL(error) BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | (error))
#define ALLOW BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW)
#define DENY(call, error) BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, call, 0, 1), FAIL(error)
// Refuses `call` when `test` of its first argument against `value` comes out as `refused`.
#define DENY_WHEN(call, test, value, refused)                      \
  BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, call, 0, 4), LOAD(args[0]), \
      BPF_JUMP(BPF_JMP | test | BPF_K, value, !refused, refused), FAIL(EPERM), ALLOW

static void filter_system_calls(void) {
#ifdef THIS_ARCH
  enum { IO_URING_SETUP = 425, CLONE3 = 435, MEMFD_SECRET = 447 };
  struct sock_filter rules[] = {
      LOAD(arch), BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, THIS_ARCH, 1, 0),
      BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_KILL_PROCESS),
      LOAD(nr), BPF_JUMP(BPF_JMP | BPF_JGE | BPF_K, X32_CALLS, 0, 1), FAIL(ENOSYS),
      // Memory that no process is charged for, and state that would outlive a run.
      DENY(SYS_memfd_create, ENOSYS), DENY(MEMFD_SECRET, ENOSYS), DENY(SYS_shmget, ENOSYS),
      DENY(SYS_msgget, ENOSYS), DENY(SYS_semget, ENOSYS), DENY(SYS_mq_open, ENOSYS),
      DENY(SYS_add_key, ENOSYS), DENY(SYS_keyctl, ENOSYS), DENY(SYS_request_key, ENOSYS),
      // Large parts of the kernel that no solution needs. The C library falls back from clone3 to clone.
      DENY(IO_URING_SETUP, ENOSYS), DENY(SYS_bpf, ENOSYS), DENY(SYS_perf_event_open, ENOSYS),
      DENY(SYS_userfaultfd, ENOSYS), DENY(SYS_unshare, EPERM), DENY(CLONE3, ENOSYS),
      DENY_WHEN(SYS_clone, BPF_JSET, CLONE_NEWUSER, 1),
      // Not every kind of socket is held in by the network namespace.
      DENY_WHEN(SYS_socket, BPF_JEQ, AF_UNIX, 0),
      // Ways to starve the supervisor, which is process 1 and the same user.
      DENY(SYS_setpriority, EPERM), DENY_WHEN(SYS_prlimit64, BPF_JEQ, 1, 1),
      DENY_WHEN(SYS_sched_setaffinity, BPF_JEQ, 1, 1), DENY_WHEN(SYS_sched_setscheduler, BPF_JEQ, 1, 1),
      DENY_WHEN(SYS_sched_setattr, BPF_JEQ, 1, 1),
      ALLOW,
  };
  struct sock_fprog filter = {sizeof rules / sizeof *rules, rules};
  if (prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &filter) != 0) die("seccomp");
#else
  errno = ENOSYS;
  die("the sandbox supports x86-64 and AArch64 only");
#endif
}

// Before Linux 5.14, or without a user namespace of our own, RLIMIT_NPROC counts this user's processes
// elsewhere too, and would fail honest programs. The cap is then kept by sampling alone.
static void cap_processes(long long tasks, bool own_namespace) {
  struct rlimit usual, just_two;
  if (!own_namespace || getrlimit(RLIMIT_NPROC, &usual) != 0) return;
  just_two = (struct rlimit){2, usual.rlim_max};
  setrlimit(RLIMIT_NPROC, &just_two);
  pid_t probe = vfork();
  if (probe == 0) _exit(0);
  setrlimit(RLIMIT_NPROC, &usual);
  if (probe < 0) return;
  waitpid(probe, NULL, 0);
  setrlimit(RLIMIT_NPROC, &(struct rlimit){tasks + 1, tasks + 1});
}

void confine(const struct limits *limits) {
  // Process 1 cannot be signalled from inside its namespace.
  if (getpid() != 1) die("the supervisor is not process 1");
  bool own_namespace = true;
  if (geteuid() == 0) {
    if (setgroups(0, NULL) != 0 || setgid(NOBODY) != 0 || setuid(NOBODY) != 0) die("dropping root");
    // Sandboxes share this user, and one's fork bomb must not use up another's processes.
    own_namespace = unshare(CLONE_NEWUSER) == 0;
  }
  cap_processes(limits->tasks, own_namespace);
  setrlimit(RLIMIT_NOFILE, &(struct rlimit){MOST_OPEN_FILES, MOST_OPEN_FILES});
  // Keeps our memory and descriptors, and so the report, from ptrace and /proc.
  if (prctl(PR_SET_DUMPABLE, 0) != 0 || prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) != 0) die("prctl");
  filter_system_calls();
}
