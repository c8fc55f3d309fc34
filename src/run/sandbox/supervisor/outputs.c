// What a run printed or wrote. A short one goes back in the reply, and a long one as a file in the spool folder.
#include "supervisor.h"
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const char CANNOT_KEEP[] = "a program's output cannot be written to the cache folder";
static const char *spool_prefix;
static int short_output, long_output = -1;
static long long printed;
static unsigned spooled;

void prepare_outputs(const char *prefix) {
  spool_prefix = prefix;
  fcntl(SPOOL_FD, F_SETFD, FD_CLOEXEC);
  // Output waits here until the run ends, so that a busy grader never holds a program up.
  short_output = open_nameless_file();
}

// The grader counts these too, and so knows their names.
static int open_spooled(void) {
  char name[80];
  snprintf(name, sizeof name, "%s-%u", spool_prefix, spooled++);
  int file = openat(SPOOL_FD, name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0644);
  if (file < 0 || fchmod(file, 0644) != 0) die(CANNOT_KEEP);
  return file;
}

void keep_output(const char *bytes, size_t count) {
  if (long_output < 0 && printed + count > LONGEST_IN_REPLY) {
    long_output = open_spooled();
    lseek(short_output, 0, SEEK_SET);
    copy_bytes(short_output, long_output, printed);
  }
  if (!write_exactly(long_output < 0 ? short_output : long_output, bytes, count)) die(CANNOT_KEEP);
  printed += count;
}

static struct output finish_printed(void) {
  struct output output = {long_output < 0 ? short_output : -1, printed};
  if (long_output >= 0) close(long_output);
  lseek(short_output, 0, SEEK_SET);
  long_output = -1, printed = 0;
  return output;
}

// Nothing of the run is alive by now, but it may have left a link or a pipe under that name.
static struct output collect(const char *name, long long most, struct report *report) {
  struct stat status;
  struct output output = {-1, -1};
  if (lstat(name, &status) != 0 || !S_ISREG(status.st_mode)) return output;
  chmod(name, 0600);
  int file = open(name, O_RDONLY | O_NOFOLLOW | O_CLOEXEC);
  unlink(name);
  if (file < 0) return output;
  if (status.st_size > most) {
    if (!report->stop) report->stop = STOP_OUTPUT;
  } else if ((output.bytes = status.st_size) <= LONGEST_IN_REPLY) {
    output.fd = file;
    return output;
  } else {
    int kept = open_spooled();
    copy_bytes(file, kept, output.bytes);
    close(kept);
  }
  close(file);
  return output;
}

// One that still holds something stays, and the grader then gets a new scratch folder.
static void remove_folder_of(const char *name) {
  const char *slash = strrchr(name, '/');
  char folder[4096];
  if (!slash) return;
  snprintf(folder, sizeof folder, "%.*s", (int)(slash - name), name);
  rmdir(folder);
}

void gather_outputs(const struct request *request, struct report *report, struct output *outputs) {
  outputs[0] = finish_printed();
  for (int i = 0; i < MOST_COLLECTED; i++) {
    bool wanted = i < request->collected_count;
    outputs[1 + i] = wanted ? collect(request->collected[i], request->output_bytes, report) : (struct output){-1, -1};
  }
  for (int i = 0; i < request->given_count; i++) unlink(request->given[i]), remove_folder_of(request->given[i]);
  for (int i = 0; i < request->collected_count; i++) remove_folder_of(request->collected[i]);
  for (int i = 0; i <= MOST_COLLECTED; i++) report->output_bytes[i] = outputs[i].bytes;
}

void release_outputs(const struct output *outputs) {
  lseek(short_output, 0, SEEK_SET);
  for (int i = 1; i <= MOST_COLLECTED; i++)
    if (outputs[i].fd >= 0) close(outputs[i].fd);
}
