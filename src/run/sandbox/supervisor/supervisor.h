// Starts one program again and again, and limits, measures and cleans up after each run.
//
//   supervisor SANDBOXED CPU_MS WALL_MS MEMORY_KIB OUTPUT_BYTES FILE_BYTES SCRATCH_BYTES TASKS
//              [NAME=VALUE...] -- PROGRAM [ARG...]
//
// A request on stdin is a 32-bit length and that much input. The reply on stdout is a `struct report`, then
// the program's stdout, its stderr, and the names of some files that it left, each followed by a slash. Both
// use this machine's byte order. The scratch folder is ".".
//
//   supervisor exec|exec-in-namespace COMMAND [ARG...]
//
// lifts the cap on the stack, perhaps enters a user namespace, and becomes the command.
#pragma once
#define _GNU_SOURCE
#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>

enum stop { NOT_STOPPED, STOP_CPU, STOP_WALL, STOP_MEMORY, STOP_OUTPUT, STOP_TASKS, STOP_SCRATCH };

struct limits {
  bool sandboxed;
  long long cpu_ms, wall_ms, memory_kib, output_bytes, file_bytes, scratch_bytes, tasks;
};

struct report {
  double stop, exit_code, signal, exec_error, cpu_ms, wall_ms, memory_kib;
  // The run left something in the scratch folder, so this supervisor takes no more requests.
  double scratch_used;
  double stdout_bytes, stderr_bytes, names_bytes;
};

// What a program and all its descendants use at one moment.
struct usage {
  double cpu_ms;
  long long memory_kib, tasks;
  int processes;
};

// io.c
_Noreturn void die(const char *what);
bool read_exactly(int fd, void *bytes, size_t count);
void write_all(int fd, const void *bytes, size_t count);
void copy_bytes(int from, int to, size_t count);
int open_nameless_file(void);

// lift.c
void lift_stack_cap(void);
void enter_user_namespace(void);

// confine.c
void confine(const struct limits *limits);

// scratch.c
void remember_scratch(void);
bool scratch_is_untouched(void);
size_t name_scratch_files(char *names, size_t room);
bool scratch_is_overfull(long long bytes);

// processes.c
void forget_processes(void);
struct usage measure_processes(pid_t program, double reaped_cpu_ms);
void kill_descendants(pid_t program, bool sandboxed);

// replies.c
void send_reply(const struct report *report, int output_file, const char *errors, const char *names);
void send_held_replies_if_possible(void);

// run.c
void prepare_runs(void);
void run_and_reply(const struct limits *limits, char **command, int input);
