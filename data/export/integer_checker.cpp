#include "fario_checker.h"

double check(Reader&, Reader& output, Reader& answer) {
  long long expected = answer.integer("the answer");
  if (expected < 0) answer.fail("the answer cannot be negative");
  answer.expectEnd();
  long long found = output.integer("the answer");
  // Some judges show this to the contestant, so it does not give the answer away.
  if (found != expected) output.fail("wrong answer " + std::to_string(found));
  return 100;
}
