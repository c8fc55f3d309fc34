#include "fario_checker.h"
#include <algorithm>

double check(Reader&, Reader& output, Reader& answer) {
  while (!answer.atEnd()) {
    std::string expected = answer.word("a token"), found = output.word("more");
    double wanted, given;
    if (found == expected) continue;
    bool numbers = Reader::isReal(expected, wanted) && Reader::isReal(found, given);
    if (numbers && std::fabs(wanted - given) <= (FARIO_TOLERANCE + 1e-15) * std::max(1.0, std::fabs(wanted))) continue;
    // Some judges show this to the contestant, so it does not give the answer away.
    output.fail("wrong token " + Reader::quote(found));
  }
  return 100;
}
