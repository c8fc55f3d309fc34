#pragma once
#include <cstdlib>
#include <vector>

#include "../solution-set.h"

struct Rod {
  int weight[2];
  // The rod under each end, or 0.
  int below[2];
};

struct Input {
  int n;
  // Numbered from 1, as in the statement.
  std::vector<Rod> rods;

  static Input read() {
    Input input;
    if (std::scanf("%d", &input.n) != 1) std::abort();
    input.rods.resize(input.n + 1);
    for (int number = 1; number <= input.n; number++) {
      Rod &rod = input.rods[number];
      if (std::scanf("%d %d %d %d", &rod.weight[0], &rod.below[0], &rod.weight[1], &rod.below[1]) != 4) std::abort();
    }
    return input;
  }
};
