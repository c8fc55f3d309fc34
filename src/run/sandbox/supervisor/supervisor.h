// Starts one program again and again, and limits, measures and cleans up after each run.
//
//   supervisor SANDBOXED CPU_MS WALL_MS MEMORY_KIB FILE_BYTES SCRATCH_BYTES TASKS SPOOL_PREFIX
//              [NAME=VALUE...] -- PROGRAM [ARG...]
//
// A request on stdin is a `struct header`, its words, the input, and each given file. The words end in zero
// bytes: the arguments, the names to collect, the pipes to read and write if it is linked, the input's path, and each given file's name, path and length.
// A path is empty where the bytes are sent. The reply on stdout is a `struct report`, each output that is
// short, stderr, the names of some files that the run left, each followed by a slash, and its counters. Both use this
// machine's byte order. The scratch folder is ".", and descriptor 3 is the spool folder.
//
//   supervisor exec|exec-in-namespace COMMAND [ARG...]
//
// lifts the cap on the stack, perhaps enters a user namespace, and becomes the command.
//
//   supervisor relay FROM_PROGRAM TO_PROGRAM FROM_INTERACTOR TO_INTERACTOR
//
// stands between two linked programs, and prints what they say.
#pragma once
#define _GNU_SOURCE
#include "descriptors.h"
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

enum { SPOOL_FD = 3, LONGEST_IN_REPLY = 65536, WORDS_BYTES = 65536, MOST_GIVEN = 64, MOST_COLLECTED = 6 };

enum stop { NOT_STOPPED, STOP_CPU, STOP_WALL, STOP_MEMORY, STOP_OUTPUT, STOP_TASKS, STOP_SCRATCH };

struct limits {
  bool sandboxed;
  long long cpu_ms, wall_ms, memory_kib, file_bytes, scratch_bytes, tasks;
};

enum role { ALONE, LINKED, INTERACTOR };

struct link {
  int in, out;
};

struct header {
  uint32_t output_bytes, input_bytes, words_bytes, arguments, collected, given, role, forked, counted;
};

struct request {
  char *command[MOST_WORDS], *collected[MOST_COLLECTED], *given[MOST_GIVEN];
  int input, collected_count, given_count;
  enum role role;
  char *link_from, *link_to;
  bool input_is_large, forked, counted;
  long long output_bytes;
};

// Its descriptor is -1 unless it goes in the reply, and its length -1 for a file that was not written.
struct output {
  int fd;
  long long bytes;
};

struct report {
  double stop, exit_code, signal, exec_error, cpu_ms, wall_ms, memory_kib;
  // The run left something in the scratch folder, so this supervisor takes no more requests.
  double scratch_used;
  double stderr_bytes, names_bytes, interactor_left_first;
  // How long it was ready to run and had no core.
  double waited_ms;
  // A fork server made it.
  double forked;
  double counters_bytes;
  // Of stdout, and then of each collected file.
  double output_bytes[1 + MOST_COLLECTED];
};

struct counter {
  double slot, value;
};

// What a program and all its descendants use at one moment.
struct usage {
  double cpu_ms;
  long long memory_kib, tasks;
  int processes;
  // One of its threads is running, or is waiting for a core.
  bool is_runnable;
};

// io.c
_Noreturn void die(const char *what);
bool read_exactly(int fd, void *bytes, size_t count);
bool write_exactly(int fd, const void *bytes, size_t count);
void write_all(int fd, const void *bytes, size_t count);
void copy_bytes(int from, int to, size_t count);
int open_nameless_file(void);
double clock_ms(void);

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

// request.c
bool receive_request(struct request *request, char **command);

// link.c
struct link open_link(const char *from, const char *to);
bool close_link(struct link link, bool failed);
bool is_rejected(const char *from);
_Noreturn void relay(char **names);

// outputs.c
void prepare_outputs(const char *spool_prefix);
void keep_output(const char *bytes, size_t count);
void gather_outputs(const struct request *request, struct report *report, struct output *outputs);
void release_outputs(const struct output *outputs);

// counters.c
int open_counters(void);
size_t collect_counters(int counters, struct counter *used);

// server.c
pid_t fork_server(void);
int open_fork_channel(char *const *command);
void order_fork(char *const *command, const int *descriptors, int count);
pid_t hear_of_fork(pid_t started);
bool only_fork_server_is_left(void);
void forget_fork_server(void);
bool guard_fork_server(const struct limits *limits);

// replies.c
bool request_is_waiting(void);
void send_reply(const struct report *report, const struct output *outputs, const char *errors, const char *names,
                const struct counter *counters);
void send_held_replies_if_possible(void);

// run.c
void prepare_runs(void);
void run_and_reply(const struct limits *limits, const struct request *request);
