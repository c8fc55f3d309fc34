#pragma once
#include <cstdlib>
#include <vector>

#include "../solution-set.h"

struct Nest {
  int x, y;
};

struct Input {
  int l, s, n;
  std::vector<Nest> nests;

  static Input read() {
    Input input;
    if (std::scanf("%d %d %d", &input.l, &input.s, &input.n) != 3) std::abort();
    input.nests.resize(input.n);
    for (Nest &nest : input.nests)
      if (std::scanf("%d %d", &nest.x, &nest.y) != 2) std::abort();
    return input;
  }
};
