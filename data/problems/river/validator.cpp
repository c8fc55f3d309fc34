#include "fario_input.h"

void validate(Input& input) {
  int buildings = input.integer("N", 1, 100);
  input.endLine();
  for (int building = 0; building < buildings; building++) {
    input.integer("A", 1, 100000);
    input.endLine();
  }
}
