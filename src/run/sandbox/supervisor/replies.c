// Short replies are held back while more requests wait: waking the grader for each costs as much as a run.
#include "supervisor.h"
#include <poll.h>
#include <string.h>
#include <unistd.h>

enum { MOST_HELD = 8 };

static char held[16384];
static size_t held_bytes;
static int held_replies;

static bool is_ready(int fd, short event) { return poll(&(struct pollfd){fd, event, 0}, 1, 0) > 0; }

bool request_is_waiting(void) { return is_ready(STDIN_FILENO, POLLIN); }

static void send_held(void) {
  write_all(STDOUT_FILENO, held, held_bytes);
  held_bytes = held_replies = 0;
}

static void hold(const void *bytes, size_t count) {
  if (held_bytes + count > sizeof held) send_held();
  if (count > sizeof held) return write_all(STDOUT_FILENO, bytes, count);
  memcpy(held + held_bytes, bytes, count);
  held_bytes += count;
}

void send_reply(const struct report *report, const struct output *outputs, const char *errors, const char *names,
                const struct counter *counters) {
  hold(report, sizeof *report);
  char piece[8192];
  for (const struct output *output = outputs; output <= outputs + MOST_COLLECTED; output++) {
    for (size_t left = output->fd < 0 ? 0 : output->bytes, size; left > 0; left -= size) {
      size = left < sizeof piece ? left : sizeof piece;
      if (!read_exactly(output->fd, piece, size)) die("output");
      hold(piece, size);
    }
  }
  hold(errors, report->stderr_bytes);
  hold(names, report->names_bytes);
  hold(counters, report->counters_bytes);
  if (++held_replies >= MOST_HELD || report->scratch_used || !request_is_waiting()) send_held();
}

void send_held_replies_if_possible(void) {
  if (held_bytes > 0 && is_ready(STDOUT_FILENO, POLLOUT)) send_held();
}
