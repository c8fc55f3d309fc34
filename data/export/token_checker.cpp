#include "fario_checker.h"

double check(Reader&, Reader& output, Reader& answer) {
  while (!answer.atEnd()) {
    std::string expected = answer.word("a token"), found = output.word("more");
    // Some judges show this to the contestant, so it does not give the answer away.
    if (found != expected) output.fail("wrong token " + Reader::quote(found));
  }
  return 100;
}
