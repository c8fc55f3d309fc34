// Tables of swing counts filled by a formula, wholly or in part.
#pragma once
#include <algorithm>

#include "groups.h"

// Fills a table in row order from count(dx, dy, table), which may read the entries before its own.
template <class Count> int withFormula(const Input &input, Count count) {
  Table table(0, input.s - 1);
  table.at(0, 0) = 0;
  for (int dx = 0; dx < input.s; dx++)
    for (int dy = !dx; dy < input.s; dy++) table.at(dx, dy) = count(dx, dy, table);
  return fatigueByOffset(input, table);
}

// Searches offsets with no coordinate beyond `near`, and leaves the rest to `far`.
template <class Count> int withFarFormula(const Input &input, int near, Count far) {
  const Table &right = rightTable(input);
  return withFormula(input, [&](int dx, int dy, const Table &table) {
    return longerSide(dx, dy) <= near ? right(dx, dy) : far(dx, dy, table);
  });
}

// Changes each right count by alter(count, dx, dy).
template <class Alter> int withAltered(const Input &input, Alter alter) {
  const Table &right = rightTable(input);
  return withFormula(input, [&](int dx, int dy, const Table &) { return alter(right(dx, dy), dx, dy); });
}

// Raises an estimate to 2 wherever one swing is not enough.
template <class Estimate> int withEstimate(const Input &input, Estimate estimate) {
  return withAltered(input, [&](int count, int dx, int dy) { return count == 1 ? 1 : std::max(2, estimate(dx, dy)); });
}
