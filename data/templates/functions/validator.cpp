// The parser again, for judges that have no Node. `fario export` checks that the two agree.
#include "fario_input.h"

void validate(Input& input) {
  int count = input.integer("N", 1, 5000);
  input.endLine();
  for (int i = 0; i < count; i++) input.integer("A", -1000000000, 1000000000);
  input.endLine();
}
