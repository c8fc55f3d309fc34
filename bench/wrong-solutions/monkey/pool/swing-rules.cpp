// Solutions that search with the wrong set of swings.
#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <initializer_list>
#include <numeric>

#include "groups.h"

static int fatigueWith(const Input &input, const Swings &swings) {
  return fatigueByOffset(input, quadrantTable(input, swings));
}

// `blocked` is given |dx| and |dy|.
template <class Test> static int withBlocking(const Input &input, Test blocked) {
  auto allows = [&](int dx, int dy) { return inReach(input.l, dx, dy) && !blocked(std::abs(dx), std::abs(dy)); };
  return fatigueWith(input, swingsWhere(input.l, allows));
}

template <class Test> static int withReach(const Input &input, Test reaches) {
  return fatigueWith(input, swingsWhere(input.l, [&](int dx, int dy) { return reaches(dx, dy) && isClear(dx, dy); }));
}

template <class Test> static int withOnly(const Input &input, Test keeps) {
  return fatigueWith(input, legalSwingsWhere(input.l, keeps));
}

static int withDivisors(const Input &input, std::initializer_list<int> divisors) {
  return withBlocking(input, [&](int dx, int dy) {
    return std::any_of(divisors.begin(), divisors.end(), [&](int divisor) { return std::gcd(dx, dy) % divisor == 0; });
  });
}

// Tries the common divisors from 2 to last(dx, dy). Swings along an axis are judged correctly.
template <class Bound> static int withTrialDivision(const Input &input, Bound last) {
  return withBlocking(input, [&](int dx, int dy) {
    if (!dx || !dy) return dx + dy > 1;
    for (int divisor = 2; divisor <= last(dx, dy); divisor++)
      if (dx % divisor == 0 && dy % divisor == 0) return true;
    return false;
  });
}

// Walks along the line a column at a time, and sees a tree wherever it is within `tolerance` of one.
static int withSlopeWalk(const Input &input, double tolerance) {
  return withBlocking(input, [&](int dx, int dy) {
    const int run = longerSide(dx, dy);
    double height = 0;
    for (int column = 1; column < run; column++) {
      height += static_cast<double>(shorterSide(dx, dy)) / run;
      if (std::abs(height - std::round(height)) <= tolerance) return true;
    }
    return false;
  });
}

// Trees in the way are ignored.
WRONG(no_blocking) { return withDivisors(input, {}); }

// Only a tree at the midpoint is noticed.
WRONG(midpoints_only_block) { return withDivisors(input, {2}); }

// Only the common factors 2, 3, 5 and 7 are tried.
WRONG(one_digit_primes_block) { return withDivisors(input, {2, 3, 5, 7}); }

// A swing along a row or column is always clear.
WRONG(axes_never_block) {
  return withBlocking(input, [](int dx, int dy) { return dx && dy && !isClear(dx, dy); });
}

// Only rows, columns and diagonals have trees in the way.
WRONG(lines_only_block) {
  return withBlocking(input, [](int dx, int dy) { return (!dx || !dy || dx == dy) && !isClear(dx, dy); });
}

// The test steps through the columns between the ends, so a vertical swing meets no tree.
WRONG(vertical_never_blocks) {
  return withBlocking(input, [](int dx, int dy) { return dx && !isClear(dx, dy); });
}

// The search for a common divisor stops short of the smaller coordinate.
WRONG(divisors_below_smaller) {
  return withTrialDivision(input, [](int dx, int dy) { return shorterSide(dx, dy) - 1; });
}

// The search for a common divisor stops at the square root of L, as a primality test would.
WRONG(divisors_to_root) {
  return withTrialDivision(input, [&](int, int) { return std::sqrt(input.l); });
}

// The slope is an integer quotient, so (4, 6) and its like seem clear.
WRONG(whole_slopes_only_block) {
  return withBlocking(input, [](int dx, int dy) {
    return !isClear(dx, dy) && (!dx || !dy || dx % dy == 0 || dy % dx == 0);
  });
}

// A running sum of the slope is compared exactly with whole numbers.
WRONG(slope_compared_exactly) { return withSlopeWalk(input, 0); }

// A tree within 0.1 of the line is taken to be on it.
WRONG(slope_tolerance_too_wide) { return withSlopeWalk(input, 0.1); }

// Euclid's algorithm is given signed numbers, and a result of -1 is taken for a blocked swing.
WRONG(signed_gcd) {
  return withOnly(input, [](int dx, int dy) {
    while (dy) dx %= dy, std::swap(dx, dy);
    return dx == 1;
  });
}

// A zero coordinate is refused, which loses the four unit swings.
WRONG(no_unit_swings) {
  return withOnly(input, [](int dx, int dy) { return dx && dy; });
}

// Swings are mirrored from the pairs with dy < dx, which loses (1, 1).
WRONG(no_diagonal_swing) {
  return withOnly(input, [](int dx, int dy) { return std::abs(dx) != std::abs(dy); });
}

// Distance is measured along the grid.
WRONG(diamond_reach) {
  return withReach(input, [&](int dx, int dy) { return gridLength(dx, dy) <= input.l; });
}

// L bounds each coordinate, not the distance.
WRONG(square_reach) {
  return withReach(input, [](int, int) { return true; });
}

// A swing of exactly L is refused, unless L is 1.
WRONG(strictly_shorter) {
  return withOnly(input, [&](int dx, int dy) { return input.l == 1 || squaredLength(dx, dy) < input.l * input.l; });
}

// The square root is truncated before it is compared.
WRONG(truncated_root) {
  return withReach(input, [&](int dx, int dy) { return static_cast<int>(std::hypot(dx, dy)) <= input.l; });
}

// The distance is compared with a tolerance of 0.05.
WRONG(reach_tolerance_too_wide) {
  return withReach(input, [&](int dx, int dy) { return std::hypot(dx, dy) <= input.l + 0.05; });
}

// The loops over dx and dy stop before +L.
WRONG(swing_loops_stop_early) {
  return withOnly(input, [&](int dx, int dy) { return dx < input.l && dy < input.l; });
}

// The grid of possible swings spans only -12 to 12.
WRONG(swing_grid_too_small) {
  return withOnly(input, [](int dx, int dy) { return longerSide(dx, dy) <= 12; });
}

// L is lowered to S, as if a longer vine were no use.
WRONG(reach_capped_at_side) { return fatigueWith(input, legalSwings(std::min(input.l, input.s))); }

// Has room for only 400 different swings.
WRONG(few_steps) { return fatigueWith(input, firstFew(legalSwings(input.l), 400)); }

// Every swing must head towards the goal on both axes.
WRONG(never_backwards) { return fatigueWith(input, forwardSwings(input.l)); }

// The search never swings to the left.
WRONG(never_leftwards) {
  return withOnly(input, [](int dx, int) { return dx >= 0; });
}

// Keeps only the swings within 2 of full length, and the eight shortest.
WRONG(long_and_unit_swings) {
  return withOnly(input, [&](int dx, int dy) { return longerSide(dx, dy) == 1 || std::hypot(dx, dy) > input.l - 2; });
}

// After the first swing, only those of at least half length are tried.
WRONG(short_swings_only_alone) {
  auto isLong = [&](int dx, int dy) { return 2 * std::hypot(dx, dy) >= input.l; };
  Table table = quadrantTable(input, legalSwingsWhere(input.l, isLong));
  for (auto [dx, dy] : legalSwings(input.l)) table.at(dx, dy) = 1;
  return fatigueByOffset(input, table);
}
