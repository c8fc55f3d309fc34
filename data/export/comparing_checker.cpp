#include "fario_checker.h"
#include <algorithm>
#include <strings.h>

static bool matches(const std::string& expected, const std::string& found) {
  double wanted, given;
  if (expected == found) return true;
  if ((ABSOLUTE >= 0 || RELATIVE >= 0) && Reader::isReal(expected, wanted))
    return Reader::isReal(found, given) && std::fabs(wanted - given) <= std::max(ABSOLUTE, RELATIVE * std::fabs(wanted));
  return IGNORES_CASE && expected.size() == found.size() && strcasecmp(expected.c_str(), found.c_str()) == 0;
}

static long linesIn(const std::string& gap) { return std::count(gap.begin(), gap.end(), '\n'); }

double check(Reader&, Reader& output, Reader& answer) {
  for (;;) {
    std::string gap = answer.gap(), givenGap = output.gap();
    if (EXACT_SPACING && gap != givenGap) output.fail("wrong spacing");
    if (answer.atEnd()) return 100;
    std::string found = output.word("more");
    // Some judges show this to the contestant, so it does not give the answer away.
    if (!matches(answer.word("a token"), found)) output.fail("wrong token " + Reader::quote(found));
    if (SAME_LINES && linesIn(gap) != linesIn(givenGap)) output.fail("a token is on the wrong line");
  }
}
