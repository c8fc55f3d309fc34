// Counts the blocks that a program goes through, for one that is built with -fsanitize-coverage=trace-pc. It is C and C++ alike.
// At the exit it prints the total, and then one character for each slot of blocks: 33 plus twice the logarithm of its count.
#include <stdint.h>
#include <stdio.h>

#ifdef __clang__
#define UNCOUNTED __attribute__((no_sanitize("coverage")))
#else
#define UNCOUNTED __attribute__((no_sanitize_coverage))
#endif

enum { FARIO_SLOT_BITS = 10, FARIO_SLOTS = 1 << FARIO_SLOT_BITS };
static uint64_t fario_counts[FARIO_SLOTS];

#ifdef __cplusplus
extern "C"
#endif
UNCOUNTED void __sanitizer_cov_trace_pc(void) {
  // From a known address, as the program is placed at random.
  uint32_t place = (uint32_t)((uintptr_t)__builtin_return_address(0) - (uintptr_t)fario_counts);
  fario_counts[place * 2654435761u >> (32 - FARIO_SLOT_BITS)]++;
}

UNCOUNTED __attribute__((destructor)) static void fario_print_counts(void) {
  char levels[FARIO_SLOTS + 1] = "";
  unsigned long long total = 0;
  for (int slot = 0; slot < FARIO_SLOTS; slot++) {
    uint64_t count = fario_counts[slot];
    int bits = count == 0 ? 0 : 64 - __builtin_clzll(count);
    total += count;
    levels[slot] = (char)(33 + (bits > 45 ? 90 : bits < 2 ? bits : 2 * bits - 2 + (int)(count >> (bits - 2) & 1)));
  }
  fprintf(stderr, "\nfario-counts %llu %s\n", total, levels);
}
