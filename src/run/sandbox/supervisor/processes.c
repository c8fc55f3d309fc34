// Finds a program's descendants through /proc, to measure them and to kill them.
#include "supervisor.h"
#include <dirent.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum { MOST_PROCESSES = 1024 };

struct process {
  pid_t pid;
  // A thread that is still alive: the first one may have exited, and then shows no memory.
  pid_t live_thread;
  long long resident_kib;
  double own_cpu_ms;
};

static struct process now[MOST_PROCESSES], before[MOST_PROCESSES];
static int now_count, before_count;
static bool any_runnable;
static double departed_cpu_ms;

// The text stays valid until the next call; it is empty when the file has gone.
static char *read_task_file(pid_t pid, pid_t thread, const char *name) {
  static char text[8192];
  char path[80];
  snprintf(path, sizeof path, "/proc/%d/task/%d/%s", pid, thread, name);
  int fd = open(path, O_RDONLY | O_CLOEXEC);
  ssize_t length = fd < 0 ? 0 : read(fd, text, sizeof text - 1);
  if (fd >= 0) close(fd);
  text[length > 0 ? length : 0] = '\0';
  return text;
}

static void add_process(pid_t pid) {
  for (int i = 0; i < now_count; i++)
    if (now[i].pid == pid) return;
  if (now_count < MOST_PROCESSES) now[now_count++] = (struct process){.pid = pid};
}

static void add_children(pid_t pid, pid_t thread) {
  char *rest = read_task_file(pid, thread, "children");
  for (pid_t child; (child = strtol(rest, &rest, 10)) > 0;) add_process(child);
}

static bool is_runnable(pid_t pid, pid_t thread) {
  const char *after_name = strrchr(read_task_file(pid, thread, "stat"), ')');
  return after_name && strncmp(after_name, ") R", 3) == 0;
}

// Fills `now`, and returns the number of threads in all.
static long long list_descendants(pid_t program) {
  long long tasks = 0, page_kib = getpagesize() / 1024;
  any_runnable = false;
  now_count = 0;
  if (program > 0) add_process(program);
  add_children(getpid(), getpid());
  for (struct process *process = now; process < now + now_count; process++) {
    char path[40];
    snprintf(path, sizeof path, "/proc/%d/task", process->pid);
    DIR *threads = opendir(path);
    if (!threads) continue;
    for (struct dirent *entry; (entry = readdir(threads));) {
      pid_t thread = atoi(entry->d_name);
      if (thread <= 0) continue;
      tasks++;
      any_runnable = any_runnable || is_runnable(process->pid, thread);
      add_children(process->pid, thread);
      long long pages;
      if (process->resident_kib > 0) continue;
      if (sscanf(read_task_file(process->pid, thread, "statm"), "%*d %lld", &pages) != 1) continue;
      process->live_thread = thread;
      process->resident_kib = pages * page_kib;
    }
    closedir(threads);
  }
  return tasks;
}

static long long field_of(const char *text, const char *label) {
  const char *found = strstr(text, label);
  return found ? atoll(found + strlen(label)) : -1;
}

// Pages that a fork shares count once, and so do the libraries that every process maps.
static long long memory_of_all(void) {
  if (now_count == 1) return now[0].resident_kib;
  long long own = 0, mapped_files = 0;
  for (struct process *process = now; process < now + now_count; process++) {
    const char *rollup = read_task_file(process->pid, process->live_thread, "smaps_rollup");
    long long anonymous = field_of(rollup, "Pss_Anon:"), shared = field_of(rollup, "Pss_Shmem:");
    const char *status = read_task_file(process->pid, process->live_thread, "status");
    // A process can hide its shares, and is then charged in full.
    if (anonymous < 0) anonymous = field_of(status, "RssAnon:"), shared = field_of(status, "RssShmem:");
    if (anonymous > 0) own += anonymous + shared;
    long long files = field_of(status, "RssFile:");
    if (files > mapped_files) mapped_files = files;
  }
  return own + mapped_files;
}

static double own_cpu_ms(pid_t pid) {
  clockid_t clock;
  struct timespec used;
  // Its time is that of all the runs so far.
  if (pid == fork_server()) return 0;
  if (clock_getcpuclockid(pid, &clock) != 0 || clock_gettime(clock, &used) != 0) return 0;
  return used.tv_sec * 1e3 + used.tv_nsec / 1e6;
}

static double waited_children_cpu_ms(pid_t pid) {
  const char *after_name = strrchr(read_task_file(pid, pid, "stat"), ')');
  long long user, system;
  const char *layout = ") %*c %*d %*d %*d %*d %*d %*u %*u %*u %*u %*u %*u %*u %lld %lld";
  if (!after_name || sscanf(after_name, layout, &user, &system) != 2) return 0;
  return (user + system) * 1e3 / sysconf(_SC_CLK_TCK);
}

// The kernel forgets the time of a child that nobody waits for, so what each was last seen to use is kept.
static double cpu_ever_seen(void) {
  for (struct process *old = before; old < before + before_count; old++) {
    struct process *same = now;
    while (same < now + now_count && same->pid != old->pid) same++;
    if (same < now + now_count) {
      if (same->own_cpu_ms < old->own_cpu_ms) same->own_cpu_ms = old->own_cpu_ms;
    } else if (own_cpu_ms(old->pid) == 0) departed_cpu_ms += old->own_cpu_ms;
  }
  memcpy(before, now, now_count * sizeof *now);
  before_count = now_count;
  double total = departed_cpu_ms;
  for (int i = 0; i < now_count; i++) total += now[i].own_cpu_ms;
  return total;
}

void forget_processes(void) {
  before_count = 0;
  departed_cpu_ms = 0;
}

struct usage measure_processes(pid_t program, double reaped_cpu_ms) {
  struct usage usage = {.cpu_ms = reaped_cpu_ms, .tasks = list_descendants(program)};
  usage.processes = now_count;
  usage.is_runnable = any_runnable;
  usage.memory_kib = memory_of_all();
  // Parents come first, so a child that is waited for meanwhile is missed rather than counted twice.
  for (struct process *process = now; process < now + now_count; process++) {
    usage.cpu_ms += waited_children_cpu_ms(process->pid);
    usage.cpu_ms += process->own_cpu_ms = own_cpu_ms(process->pid);
  }
  double seen = cpu_ever_seen();
  if (seen > usage.cpu_ms) usage.cpu_ms = seen;
  return usage;
}

void kill_descendants(pid_t program, bool sandboxed) {
  if (sandboxed) {
    // We are process 1 of a namespace, which holds nothing but the run.
    kill(-1, SIGKILL);
    return;
  }
  kill(-program, SIGKILL);
  list_descendants(0);
  for (int i = 0; i < now_count; i++) kill(now[i].pid, SIGKILL);
}
