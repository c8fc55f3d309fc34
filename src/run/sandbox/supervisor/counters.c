// The memory that a program counts in. It is new for each run, and is read only when the run is over.
#include "supervisor.h"
#include <unistd.h>

int open_counters(void) {
  int counters = open_nameless_file();
  if (ftruncate(counters, COUNTER_SLOTS * sizeof(uint64_t)) != 0) die("counters");
  return counters;
}

size_t collect_counters(int counters, struct counter *used) {
  static uint64_t slots[COUNTER_SLOTS];
  ssize_t bytes = pread(counters, slots, sizeof slots, 0);
  size_t count = 0;
  close(counters);
  for (int slot = 0; slot < bytes / (ssize_t)sizeof *slots; slot++)
    if (slots[slot] != 0) used[count++] = (struct counter){slot, slots[slot]};
  return count;
}
