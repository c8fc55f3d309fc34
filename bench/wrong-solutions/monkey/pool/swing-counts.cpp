// Solutions that know the swings but miscount them: a cramped table, a formula or a greedy route.
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <iterator>
#include <vector>

#include "formulas.h"

// Remembers counts under key(|dx|, |dy|), so offsets that share a key get the count of the first one met.
template <class Key> static int withMemo(const Input &input, Key key) {
  std::vector<short> memo(2 * input.s * input.s + 100 * input.s);
  const Table &right = rightTable(input);
  return fatigueByOffset(input, [&](int dx, int dy) {
    short &count = memo[key(dx, dy)];
    if (!count) count = right(dx, dy);
    return count;
  });
}

// The swing that lands closest to (dx, dy) without passing it on either axis.
static Offset closestSwing(const Swings &forward, int dx, int dy) {
  Offset best{0, 0};
  int least = squaredLength(dx, dy);
  for (Offset swing : forward) {
    const int left = squaredLength(dx - swing.x, dy - swing.y);
    if (left < least && swing.x <= dx && swing.y <= dy) least = left, best = swing;
  }
  return best;
}

static int withGreedyRoute(const Input &input, int near) {
  const Swings forward = forwardSwings(input.l);
  return withFarFormula(input, near, [&](int dx, int dy, const Table &table) {
    if (dy < dx) return table(dy, dx);
    const Offset swing = closestSwing(forward, dx, dy);
    return 1 + table(dx - swing.x, dy - swing.y);
  });
}

static int lengthsToCover(int dx, int dy, double length) {
  return std::ceil(std::sqrt(squaredLength(dx, dy)) / length);
}

// The swings are the distance over L, rounded up.
WRONG(straight_line) {
  return withAltered(input, [&](int, int dx, int dy) { return lengthsToCover(dx, dy, input.l); });
}

// The swings are the distance over L, but at least two where a tree is in the way.
WRONG(straight_line_or_detour) {
  return withEstimate(input, [&](int dx, int dy) { return lengthsToCover(dx, dy, input.l); });
}

// The swings are the distance over the longest legal swing, whatever its direction.
WRONG(longest_swing_divides) {
  double longest = 0;
  for (auto [dx, dy] : legalSwings(input.l)) longest = std::max(longest, std::hypot(dx, dy));
  return withEstimate(input, [&](int dx, int dy) { return lengthsToCover(dx, dy, longest); });
}

// Takes k swings to reach every tree within k times the swings' extent in each of 16 directions.
WRONG(polygon_bound) {
  const Offset directions[] = {{1, 0}, {2, 1}, {1, 1}, {1, 2}, {0, 1}};
  std::vector<int> extents(std::size(directions));
  for (auto [dx, dy] : legalSwings(input.l))
    for (size_t side = 0; side < extents.size(); side++)
      extents[side] = std::max(extents[side], dx * directions[side].x + dy * directions[side].y);
  return withEstimate(input, [&](int dx, int dy) {
    int count = 0;
    for (size_t side = 0; side < extents.size(); side++)
      count = std::max(count, divideUp(dx * directions[side].x + dy * directions[side].y, extents[side]));
    return count;
  });
}

// Searches out to 60, and takes the distance over L beyond.
WRONG(far_offsets_by_distance) {
  return withFarFormula(input, 60, [&](int dx, int dy, const Table &) { return lengthsToCover(dx, dy, input.l); });
}

// Searches out to 50, and splits a longer offset at its midpoint.
WRONG(far_offsets_halved) {
  return withFarFormula(input, 50, [](int dx, int dy, const Table &table) {
    return table(dx / 2, dy / 2) + table(dx - dx / 2, dy - dy / 2);
  });
}

// Searches out to 100, and shortens a longer offset by the longest swing along its main axis.
WRONG(far_offsets_along_axis) {
  const int along = std::max(1, input.l - 1), across = input.l > 1;
  return withFarFormula(input, 100, [&](int dx, int dy, const Table &table) {
    return 1 + (dx > dy ? table(dx - along, std::abs(dy - across)) : table(std::abs(dx - across), dy - along));
  });
}

// Always takes the swing that lands closest to the goal.
WRONG(greedy_route) { return withGreedyRoute(input, 0); }

// Swings greedily until within 3L of the goal, and only then searches.
WRONG(greedy_until_near) { return withGreedyRoute(input, 3 * input.l); }

// Swings greedily, free to pass the goal's row or column, until within 2L metres of it, and only then searches.
WRONG(overshooting_greedy_until_near) {
  const Swings forward = forwardSwings(input.l);
  Table known(0, input.s + input.l);
  auto count = [&](auto &self, int dx, int dy) -> int {
    if (inReach(2 * input.l, dx, dy)) return rightTable(input)(dx, dy);
    if (known(dx, dy) != UNREACHED) return known(dx, dy);
    auto gap = [&](Offset swing) { return squaredLength(dx - swing.x, dy - swing.y); };
    const Offset best =
        *std::min_element(forward.begin(), forward.end(), [&](Offset a, Offset b) { return gap(a) < gap(b); });
    return known.at(dx, dy) = 1 + self(self, std::abs(dx - best.x), std::abs(dy - best.y));
  };
  return fatigueByOffset(input, [&](int dx, int dy) { return count(count, dx, dy); });
}

// The shortcut for L = 1 lets the monkey move diagonally.
WRONG(unit_vine_moves_like_king) { return input.l == 1 ? fatigueByOffset(input, longerSide) : rightAnswer(input); }

// The shortcut for L = 2 forgets that the monkey can move diagonally.
WRONG(short_vine_moves_like_rook) { return input.l == 2 ? fatigueByOffset(input, gridLength) : rightAnswer(input); }

// The shortcut for L = 3 is the usual bound for a knight, which misses the blocked swings.
WRONG(knight_formula) {
  if (input.l != 3) return rightAnswer(input);
  return withAltered(input, [](int, int dx, int dy) {
    return std::max(divideUp(longerSide(dx, dy), 2), divideUp(dx + dy, 3));
  });
}

// The one search stays within a circle of radius S.
WRONG(table_of_one_circle) {
  auto inCircle = [&](int x, int y) { return inReach(input.s, x, y); };
  return fatigueByOffset(input, search(legalSwings(input.l), -input.l, input.s, inCircle));
}

// The table stops one short of offset S - 1.
WRONG(table_one_short) {
  return withFarFormula(input, input.s - 2, [](int, int, const Table &) { return UNREACHED; });
}

// The last row and column of a table for S = 200 are never filled, and read as 0.
WRONG(table_edge_reads_zero) {
  return withFarFormula(input, 198, [](int, int, const Table &) { return 0; });
}

// Swing counts are kept in a byte.
WRONG(byte_counts) {
  return withAltered(input, [](int count, int, int) { return static_cast<uint8_t>(count); });
}

// Swing counts are kept in a signed byte.
WRONG(signed_byte_counts) {
  return withAltered(input, [](int count, int, int) { return static_cast<int8_t>(count); });
}

// The search gives up at depth 30, and the distance over L stands in for what it missed.
WRONG(search_depth_capped) {
  return withAltered(input, [&](int count, int dx, int dy) {
    return count <= 30 ? count : std::max(31, lengthsToCover(dx, dy, input.l));
  });
}

// The search's circular queue of 10,000 is too short for its widest level.
WRONG(circular_queue_too_short) {
  const Table &right = rightTable(input);
  std::vector<int> levelSizes(2 * input.s);
  for (int dx = 1; dx < input.s; dx++)
    for (int dy = 0; dy < input.s; dy++) levelSizes[right(dx, dy)] += 4;
  return *std::max_element(levelSizes.begin(), levelSizes.end()) > 10000 ? CRASH : rightAnswer(input);
}

// The queue holds 401 * 401 trees, with no room for the margin of L round them.
WRONG(queue_without_margin) { return 2 * (input.s + input.l) + 1 > 401 ? CRASH : rightAnswer(input); }

// Offsets of the same length are taken to need the same number of swings.
WRONG(memo_by_length) { return withMemo(input, squaredLength); }

// The memo's key is 100 * dx + dy, which is unique only for small territories.
WRONG(memo_key_collides) {
  return withMemo(input, [](int dx, int dy) { return 100 * dx + dy; });
}
