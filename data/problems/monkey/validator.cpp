#include "fario_input.h"
#include <set>

void validate(Input& input) {
  input.integer("L", 1, 15);
  input.endLine();
  int side = input.integer("S", 2, 200);
  input.endLine();
  int nests = input.integer("N", 2, 1000);
  input.endLine();
  std::set<int> trees;
  for (int nest = 0; nest < nests; nest++) {
    int x = input.integer("X", 0, side - 1);
    int y = input.integer("Y", 0, side - 1);
    if (!trees.insert(x * side + y).second) input.fail("two nests share a tree");
    input.endLine();
  }
}
