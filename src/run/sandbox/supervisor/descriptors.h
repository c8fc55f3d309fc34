// What a program may find open besides its standard streams. src/run/forking/driver.py holds these numbers too.
#pragma once

enum {
  // A file of COUNTER_SLOTS 64-bit zeros, which the program maps and counts in.
  COUNTERS_FD = 3,
  COUNTER_SLOTS = 4096,
  // A socket to the supervisor. A message orders one run: it has the command's words, and the run's descriptors from 0 up.
  // The first has none, as the server was started with them. The child answers with its id.
  SERVER_FD = 4,
  COMMAND_BYTES = 1 << 17,
  MOST_WORDS = 1024,
};
