// Linked into a probed program. sites.ts says what the slots and the slips mean.
#include "../sandbox/supervisor/descriptors.h"
#include <stdint.h>
#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

enum { SKIPPED, WRONG_IF_EQUAL, WRONG_IF_ADJACENT, ALWAYS_TRUE, ALWAYS_FALSE };

struct comparison {
  uint64_t outcomes[2], equal, first_gap, first_left, nearest_gap, nearest_left, greatest;
};

long double fario_operands[COUNTER_SLOTS];
static uint64_t unshared[COUNTER_SLOTS], *slots = unshared;
static int slipping_slot, slip;
static unsigned long long most_steps = -1;

__attribute__((constructor(101))) static void start(int argc, char **argv) {
  sscanf(argv[argc - 1], "--slip=%d,%d,%llu", &slipping_slot, &slip, &most_steps);
  void *shared = mmap(NULL, sizeof unshared, PROT_READ | PROT_WRITE, MAP_SHARED, COUNTERS_FD, 0);
  if (shared == MAP_FAILED) return;
  slots = shared;
  close(COUNTERS_FD);
}

static void step(void) {
  if (++slots[0] > most_steps) _exit(1);
}

int fario_skips(int slot) {
  step();
  slots[slot]++;
  return slot == slipping_slot;
}

static uint64_t magnitude(long double value) {
  double size = __builtin_fabs((double)value);
  return size < 1e19 ? (uint64_t)size : 10000000000000000000u;
}

int fario_outcome(int slot, int outcome) {
  struct comparison *counts = (struct comparison *)&slots[slot];
  long double left = fario_operands[slot], right = fario_operands[slot + 1];
  step();
  counts->outcomes[outcome]++;
  uint64_t gap = 0;
  if (left == right) counts->equal++;
  if (!__builtin_isunordered(left, right)) {
    uint64_t left_size = magnitude(left), right_size = magnitude(right);
    if (left_size > counts->greatest) counts->greatest = left_size;
    if (right_size > counts->greatest) counts->greatest = right_size;
    gap = magnitude(left - right);
    if (gap && !counts->first_gap) counts->first_gap = gap, counts->first_left = left_size;
    if (gap && (!counts->nearest_gap || gap < counts->nearest_gap))
      counts->nearest_gap = gap, counts->nearest_left = left_size;
  }
  if (slot != slipping_slot) return outcome;
  if (slip == WRONG_IF_EQUAL) return outcome != (left == right);
  if (slip == WRONG_IF_ADJACENT) return outcome != (gap == 1);
  return slip == ALWAYS_TRUE;
}

// For a call of min or max, whose arguments may be worked out in either order.
void fario_side_is_known(int slot) {
  static _Bool has_one_side[COUNTER_SLOTS];
  has_one_side[slot] = !has_one_side[slot];
  if (!has_one_side[slot]) fario_outcome(slot, fario_operands[slot] < fario_operands[slot + 1]);
}
