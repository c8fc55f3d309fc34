#include "fario_checker.h"
#include <algorithm>
#include <set>

static long long readTax(std::multiset<long long> left, Reader& schedule) {
  long long lead = 0, tax = 0;
  while (!left.empty()) {
    long long area = schedule.integer("an area");
    auto building = left.find(area);
    if (building == left.end()) schedule.fail("no building of area " + std::to_string(area) + " is left to build");
    left.erase(building);
    std::string side = schedule.word("a side");
    if (side != "a" && side != "f") schedule.fail("expected the side a or f, found " + Reader::quote(side));
    lead += side == "a" ? area : -area;
    tax += std::llabs(lead);
  }
  if (schedule.integer("the total tax") != tax) schedule.fail("the total tax is really " + std::to_string(tax));
  schedule.expectEnd();
  return tax;
}

// The best tax is that of the judges' schedule: this checker never sees other contestants.
double check(Reader& input, Reader& output, Reader& answer) {
  std::multiset<long long> areas;
  long long count = input.integer("N"), sum = 0;
  for (long long building = 0; building < count; building++) sum += *areas.insert(input.integer("A"));
  long long best = readTax(areas, answer), tax = readTax(areas, output);
  return std::min(100.0, std::max(10.0, 100 - 90.0 * (tax - best) * count / sum));
}
