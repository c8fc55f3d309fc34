// Linked into a program that is built with -fsanitize-coverage=trace-pc,trace-cmp. It is compiled by itself, as not every
// compiler can be told to leave a function uncounted. counters.ts says what the slots mean.
#include "../sandbox/supervisor/descriptors.h"
#include <stdint.h>
#include <sys/mman.h>
#include <unistd.h>

enum { HALF_BITS = 11, HALF = 1 << HALF_BITS, EQUAL = 65 };
_Static_assert(2 * HALF == COUNTER_SLOTS, "blocks have one half of the slots, and comparisons the other");

static uint64_t unshared[COUNTER_SLOTS], *slots = unshared;

__attribute__((constructor(101))) static void map_slots(void) {
  void *shared = mmap(NULL, sizeof unshared, PROT_READ | PROT_WRITE, MAP_SHARED, COUNTERS_FD, 0);
  if (shared == MAP_FAILED) return;
  slots = shared;
  close(COUNTERS_FD);
}

// From a known address, as the program is placed at random.
#define CALLER ((uint32_t)((uintptr_t)__builtin_return_address(0) - (uintptr_t)map_slots))

static uint32_t slot_of(uint32_t place) { return place * 2654435761u >> (32 - HALF_BITS); }

void __sanitizer_cov_trace_pc(void) { slots[slot_of(CALLER)]++; }

static void note_distance(uint32_t place, uint64_t distance) {
  uint64_t nearness = distance == 0 ? EQUAL : EQUAL - (64 - __builtin_clzll(distance));
  uint64_t *slot = &slots[HALF + slot_of(place)];
  if (nearness > *slot) *slot = nearness;
}

// We are not told whether the numbers have signs, so the distance is the shorter way round.
static void note_integers(uint32_t place, uint64_t a, uint64_t b, int bits) {
  uint64_t mask = ~0ull >> (64 - bits), up = (a - b) & mask, down = (b - a) & mask;
  note_distance(place, up < down ? up : down);
}

static void note_reals(uint32_t place, double a, double b) {
  double gap = a < b ? b - a : a - b;
  note_distance(place, a == b ? 0 : gap < 1 ? 1 : gap < 1e19 ? (uint64_t)gap : UINT64_MAX);
}

#define INTEGER_HOOKS(bytes, type)                                                                       \
  void __sanitizer_cov_trace_cmp##bytes(type a, type b) { note_integers(CALLER, a, b, 8 * bytes); }      \
  void __sanitizer_cov_trace_const_cmp##bytes(type a, type b) { note_integers(CALLER, a, b, 8 * bytes); }

INTEGER_HOOKS(1, uint8_t)
INTEGER_HOOKS(2, uint16_t)
INTEGER_HOOKS(4, uint32_t)
INTEGER_HOOKS(8, uint64_t)

void __sanitizer_cov_trace_cmpf(float a, float b) { note_reals(CALLER, a, b); }

void __sanitizer_cov_trace_cmpd(double a, double b) { note_reals(CALLER, a, b); }

// `cases` holds their number, their width in bits, and then their values.
void __sanitizer_cov_trace_switch(uint64_t value, const uint64_t *cases) {
  int bits = cases[1] < 64 ? cases[1] : 64;
  for (uint64_t i = 0; i < cases[0]; i++) note_integers(CALLER + (i << 20), value, cases[2 + i], bits);
}
