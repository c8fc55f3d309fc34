#include "fario_input.h"
#include <vector>

void validate(Input& input) {
  int rods = input.integer("N", 1, 2000);
  input.endLine();
  std::vector<int> parent(rods + 1);
  for (int rod = 1; rod <= rods; rod++) {
    for (int end = 0; end < 2; end++) {
      input.integer("W", 1, 1000);
      int child = input.integer("R", 0, rods);
      if (child == 1 || parent[child] != 0) input.fail("rod " + std::to_string(child) + " hangs twice");
      if (child != 0) parent[child] = rod;
    }
    input.endLine();
  }
  for (int rod = 2; rod <= rods; rod++) {
    int top = rod;
    for (int step = 0; step < rods && top > 1; step++) top = parent[top];
    if (top != 1) input.fail("rod " + std::to_string(rod) + " does not hang from rod 1");
  }
}
