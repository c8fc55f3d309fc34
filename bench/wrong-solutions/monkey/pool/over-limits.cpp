// Solutions that are right but may break the limits. Each counts the steps or bytes it would need, without using them.
#include <algorithm>
#include <cmath>
#include <vector>

#include "groups.h"

// A step is one pass of a tight inner loop, at about a nanosecond.
constexpr double SECOND = 1e9;

static int afterSteps(const Input &input, double steps) { return steps > SECOND ? CRASH : rightAnswer(input); }
static int afterBytes(const Input &input, double bytes) { return bytes > 64 << 20 ? CRASH : rightAnswer(input); }

static double swingCount(const Input &input) { return legalSwings(input.l).size(); }
static double forestTrees(const Input &input) { return std::pow(input.s + 2 * input.l, 2); }
static double tableTrees(const Input &input) { return std::pow(2 * (input.s + input.l) + 1, 2); }

// About how many trees of the territory a search from `nest` expands before it reaches `depth`.
static int treesExpanded(const Input &input, int nest, int depth) {
  static const std::vector<std::vector<int>> heights = [&] {
    std::vector<std::vector<int>> below(2 * input.s + 1, std::vector<int>(input.s));
    for (int dx = 0; dx < input.s; dx++) {
      for (int dy = 0; dy < input.s; dy++) below[rightTable(input)(dx, dy) + 1][dx]++;
      for (int level = 1; level <= 2 * input.s; level++) below[level][dx] += below[level - 1][dx];
    }
    return below;
  }();
  const auto [nestX, nestY] = input.nests[nest];
  int trees = 0;
  for (int x = 0; x < input.s; x++)
    if (const int height = heights[depth][std::abs(x - nestX)])
      trees += std::min(height, input.s - nestY) + std::min(height - 1, nestY);
  return trees;
}

// The steps of a search from each nest to depth(nest).
template <class Depth> static double searchSteps(const Input &input, Depth depth) {
  double trees = 0;
  for (int nest = 0; nest < input.n; nest++) trees += treesExpanded(input, nest, depth(nest));
  return trees * swingCount(input);
}

// The sum of steps(fatigue) over the fatigues that a bisection tries.
template <class Steps> static double bisectionSteps(const Input &input, Steps steps) {
  double total = 0;
  for (int low = 0, high = 2 * input.s; low < high;) {
    const int middle = (low + high) / 2;
    total += steps(middle);
    if (middle >= rightAnswer(input)) high = middle;
    else low = middle + 1;
  }
  return total;
}

// How many pairs Kruskal's algorithm takes before a group is large enough.
static double pairsTaken(const Input &input) {
  int taken = 0;
  fatigueKeeping(input, [&](Link) { return ++taken; });
  return taken;
}

// Searches the whole forest from every nest.
WRONG(slow_search_from_every_nest) { return afterSteps(input, input.n * forestTrees(input) * swingCount(input)); }

// The search from each nest stops once it has found every later nest.
WRONG(slow_search_until_all_found) {
  const auto cost = rightCost(input);
  return afterSteps(input, searchSteps(input, [&](int nest) {
    int depth = 0;
    for (int other = nest + 1; other < input.n; other++) depth = std::max(depth, cost(nest, other));
    return depth;
  }));
}

// The searches from all nests deepen together, each with its own visited trees, until a group is large enough.
WRONG(slow_searches_in_step) { return afterSteps(input, searchSteps(input, [&](int) { return rightAnswer(input); })); }

// The searches from all nests deepen together and meet halfway.
WRONG(slow_searches_meet_halfway) {
  return afterSteps(input, searchSteps(input, [&](int) { return divideUp(rightAnswer(input), 2); }));
}

// Raises the fatigue by one at a time, and searches afresh from every nest to that depth.
WRONG(slow_searches_for_each_fatigue) {
  double steps = 0;
  for (int fatigue = rightAnswer(input); fatigue > 0 && steps <= SECOND; fatigue--)
    steps += searchSteps(input, [&](int) { return fatigue; });
  return afterSteps(input, steps);
}

// Runs Floyd-Warshall on the nests, with a minimum and a maximum for each triple.
WRONG(slow_floyd_warshall) { return afterSteps(input, 2 * std::pow(input.n, 3)); }

// Bisects, and floods the link matrix from every nest with fresh marks, stopping once a group is large enough.
WRONG(slow_flood_from_every_nest) {
  return afterSteps(input, bisectionSteps(input, [&](int fatigue) {
    Groups groups = groupsWithin(input, fatigue);
    double rows = 0;
    for (int nest = 0; nest < input.n; nest++) {
      rows += groups.sizeOf(nest);
      if (groups.sizeOf(nest) >= half(input)) break;
    }
    return rows * input.n;
  }));
}

// Finds each next pair for Kruskal's algorithm by scanning all pairs.
WRONG(slow_scan_for_next_pair) { return afterSteps(input, pairsTaken(input) * rightPairs(input).size()); }

// Floods the links so far after each pair that it adds.
WRONG(slow_flood_after_each_pair) { return afterSteps(input, pairsTaken(input) * (pairsTaken(input) + input.n)); }

// The one search runs Euclid's algorithm, at about 20 steps, for each tree in reach of each tree.
WRONG(slow_gcd_in_search) {
  const Swings inRange = swingsWhere(input.l, [&](int dx, int dy) { return inReach(input.l, dx, dy); });
  return afterSteps(input, 20 * tableTrees(input) * inRange.size());
}

// The one search keeps its counts in an ordered map, at about 50 steps a look-up.
WRONG(slow_counts_in_map) { return afterSteps(input, 50 * tableTrees(input) * swingCount(input)); }

// Relaxes every swing of the whole table once for each level.
WRONG(slow_table_relaxed_by_levels) {
  return afterSteps(input, rightTable(input)(input.s, input.s) * tableTrees(input) * swingCount(input));
}

// Stores every swing from every tree of the forest as an edge.
WRONG(large_forest_graph) { return afterBytes(input, 4 * forestTrees(input) * swingCount(input)); }

// Keeps a grid of two-byte counts over the territory for every nest.
WRONG(large_grid_for_every_nest) { return afterBytes(input, 2.0 * input.n * input.s * input.s); }
