// Solutions that save work or room on the table of swing counts, by a property that it nearly has.
#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

#include "formulas.h"

// The forward swings that are corners of the convex hull of all swings, from steepest to flattest.
static Swings hullSwings(int l) {
  Swings hull;
  for (Offset swing : legalSwings(l)) {
    for (; hull.size() > 1; hull.pop_back()) {
      const Offset a = hull[hull.size() - 2], b = hull.back();
      if ((b.x - a.x) * (swing.y - a.y) < (b.y - a.y) * (swing.x - a.x)) break;
    }
    hull.push_back(swing);
  }
  hull.erase(hull.begin(), std::find_if(hull.begin(), hull.end(), [](Offset swing) { return swing.x >= 0; }));
  return hull;
}

// Searches out to `near`, and reaches a longer offset only by one of `swings` from an earlier entry.
static int withLastSwingOf(const Input &input, int near, const Swings &swings) {
  return withFarFormula(input, near, [&](int dx, int dy, const Table &table) {
    if (dy < dx) return table(dy, dx);
    int least = UNREACHED;
    for (auto [x, y] : swings) least = std::min(least, 1 + table(std::abs(dx - x), std::abs(dy - y)));
    return least;
  });
}

// Changes the count of each pair, given its signed offset, by alter(count, dx, dy).
template <class Alter> static int withSignedOffsets(const Input &input, Alter alter) {
  const auto cost = rightCost(input);
  return fatigueByPair(input, [&](int a, int b) -> int {
    const auto [dx, dy] = offsetBetween(input, std::min(a, b), std::max(a, b));
    return alter(cost(a, b), dx, dy);
  });
}

// Takes a tree to need at least as many swings as the one before it in its row.
WRONG(counts_never_fall) {
  const Table &right = rightTable(input);
  return withFormula(input, [&](int dx, int dy, const Table &table) {
    return dy < dx ? table(dy, dx) : std::max(right(dx, dy), dy > dx ? table(dx, dy - 1) : 0);
  });
}

// Beyond one swing, keeps only how far each count reaches along each row, and so misses the holes near that edge.
WRONG(rows_have_no_holes) {
  const Table &right = rightTable(input);
  return withEstimate(input, [&](int dx, int dy) {
    return std::min({right(dx, dy), right(dx, dy + 1), right(dx, dy + 2)});
  });
}

// Takes k swings to reach every tree in k times the convex hull of the swings.
WRONG(hull_bound) {
  const Swings hull = hullSwings(input.l);
  return withEstimate(input, [&](int dx, int dy) {
    int count = divideUp(longerSide(dx, dy), hull.front().y);
    for (auto a = hull.begin(), b = a + 1; b != hull.end(); a = b++)
      count = std::max(count, divideUp((a->y - b->y) * dx + (b->x - a->x) * dy, a->y * b->x - a->x * b->y));
    return count;
  });
}

// Searches out to 2L, and goes farther only by swings at the corners of the convex hull.
WRONG(far_offsets_by_hull_swings) { return withLastSwingOf(input, 2 * input.l, hullSwings(input.l)); }

// Searches out to 64, and goes farther only by the 6 longest swings.
WRONG(far_offsets_by_longest_swings) {
  Swings swings = forwardSwings(input.l);
  std::stable_sort(swings.begin(), swings.end(), [](Offset a, Offset b) {
    return squaredLength(a.x, a.y) > squaredLength(b.x, b.y);
  });
  return withLastSwingOf(input, 64, firstFew(swings, 6));
}

// Searches out to 128, and scales up the count of half a longer offset.
WRONG(far_offsets_scaled) {
  return withFarFormula(input, 128, [](int dx, int dy, const Table &table) { return 2 * table(dx / 2, dy / 2); });
}

// Searches out to 100, and splits a longer offset at the best of the 9 trees about its midpoint.
WRONG(far_offsets_split_near_middle) {
  return withFarFormula(input, 100, [](int dx, int dy, const Table &table) {
    int least = UNREACHED;
    for (int x = std::max(0, dx / 2 - 1); x <= std::min(dx, dx / 2 + 1); x++)
      for (int y = std::max(0, dy / 2 - 1); y <= std::min(dy, dy / 2 + 1); y++)
        least = std::min(least, table(x, y) + table(dx - x, dy - y));
    return least;
  });
}

// Searches out to 150, and adds a swing for each L metres that an offset goes beyond it.
WRONG(far_offsets_clamped) {
  return withFarFormula(input, 150, [&](int dx, int dy, const Table &table) {
    const int x = std::min(dx, 150), y = std::min(dy, 150);
    return table(x, y) + divideUp(gridLength(dx - x, dy - y), input.l);
  });
}

// A route along a row or column is taken to zigzag, and so to need an even number of swings.
WRONG(axis_routes_zigzag) {
  return withAltered(input, [&](int count, int dx, int dy) {
    return input.l > 1 && count > 1 && !(dx && dy) ? count + count % 2 : count;
  });
}

// The search keeps its trees' coordinates in signed bytes, and drops those that do not fit.
WRONG(search_in_signed_bytes) {
  return withFarFormula(input, INT8_MAX, [](int, int, const Table &) { return UNREACHED; });
}

// Counts are packed into 6 bits unless L is 3 or less.
WRONG(six_bit_counts) {
  return input.l <= 3 ? rightAnswer(input) : withAltered(input, [](int count, int, int) { return count % 64; });
}

// The shortcut for a single swing squares the distance in 16 bits.
WRONG(squared_distance_wraps) {
  return withAltered(input, [&](int count, int dx, int dy) {
    return static_cast<uint16_t>(squaredLength(dx, dy)) <= input.l * input.l && isClear(dx, dy) ? 1 : count;
  });
}

// The shortcut for a single swing squares the distance in a signed short, which turns negative past 181 metres.
WRONG(squared_distance_turns_negative) {
  return withAltered(input, [&](int count, int dx, int dy) {
    return static_cast<int16_t>(squaredLength(dx, dy)) < 0 && isClear(dx, dy) ? 1 : count;
  });
}

// A nest in reach but behind other trees is approached tree by tree, never by a detour.
WRONG(blocked_pairs_go_tree_by_tree) {
  return withAltered(input, [&](int count, int dx, int dy) {
    return inReach(input.l, dx, dy) ? std::gcd(dx, dy) : count;
  });
}

// Pairs within 2L - 1 metres are taken to need at most two swings.
WRONG(near_pairs_take_two) {
  return withAltered(input, [&](int count, int dx, int dy) {
    return inReach(2 * input.l - 1, dx, dy) ? std::min(count, 2) : count;
  });
}

// Mirroring the quadrant leaves the negative half of the y axis unfilled.
WRONG(mirror_misses_half_axis) {
  return withSignedOffsets(input, [](int count, int dx, int dy) { return !dx && dy < 0 ? UNREACHED : count; });
}

// The table of signed offsets is centred one too low, so it lacks offset 1 - S.
WRONG(table_centre_too_low) {
  return withSignedOffsets(input, [&](int count, int dx, int dy) {
    return std::min(dx, dy) == 1 - input.s ? UNREACHED : count;
  });
}
