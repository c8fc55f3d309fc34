// Heuristics that count swings rightly but look at only some of the pairs of nests.
#include <algorithm>
#include <array>
#include <cmath>
#include <random>
#include <utility>
#include <vector>

#include "tour.h"

namespace {

// Links each nest to the `count` others whose offsets rank lowest.
template <class Rank> Links nearestLinks(const Input &input, int count, const Rank &rank) {
  const SwingTable &table = rightTable(input);
  count = std::min(count, input.n - 1);
  Links links;
  for (int a = 0; a < input.n; a++) {
    std::vector<std::pair<int, int>> others;
    for (int b = 0; b < input.n; b++)
      if (b != a) others.emplace_back(rank(gap(input.nests[a], input.nests[b])), b);
    std::partial_sort(others.begin(), others.begin() + count, others.end());
    for (int place = 0; place < count; place++) links.push_back(linkBetween(input, table, a, others[place].second));
  }
  return links;
}

// Adds the pairs that are at most `width` places apart in an order.
void addWindowLinks(const Input &input, const std::vector<int> &order, int width, Links &links) {
  const SwingTable &table = rightTable(input);
  for (int first = 0; first < input.n; first++)
    for (int second = first + 1; second < input.n && second <= first + width; second++)
      links.push_back(linkBetween(input, table, order[first], order[second]));
}

template <class Rule> int fatigueWithPairs(const Input &input, Rule keeps) {
  Links links;
  for (const Link &link : rightLinks(input))
    if (keeps(input.nests[link.a], input.nests[link.b])) links.push_back(link);
  return leastFatigue(input, links);
}

Links straightLineTree(const Input &input) {
  Links tree = spanningLinks(input, allLinks(input, [](Offset offset) { return offset.squaredLength(); }));
  const SwingTable &table = rightTable(input);
  for (Link &link : tree) link = linkBetween(input, table, link.a, link.b);
  return tree;
}

}  // namespace

// Links each nest to its 12 nearest in a straight line.
WRONG(twelve_nearest_nests) {
  return leastFatigue(input, nearestLinks(input, 12, [](Offset offset) { return offset.squaredLength(); }));
}

// Stops the BFS from each nest once it has found 100 others.
WRONG(search_stops_at_hundred_nests) { return leastFatigue(input, nearestLinks(input, 100, rightTable(input))); }

// Sorts by x and links each nest to the next 60.
WRONG(window_along_x) {
  Links links;
  addWindowLinks(input, nestsBy(input, [](Nest nest) { return std::pair(nest.x, nest.y); }), 60, links);
  return leastFatigue(input, links);
}

// Sorts along both axes and both diagonals, and links each nest to the next 15 in each order.
WRONG(windows_in_four_directions) {
  Links links;
  for (Offset axis : {Offset{1, 0}, Offset{0, 1}, Offset{1, 1}, Offset{1, -1}})
    addWindowLinks(input, nestsBy(input, [&](Nest nest) { return nest.x * axis.dx + nest.y * axis.dy; }), 15, links);
  return leastFatigue(input, links);
}

// Assumes that the spanning tree by straight-line distance is also the best by swings.
WRONG(straight_line_spanning_tree) { return leastFatigue(input, straightLineTree(input)); }

// Adds every single swing to the straight-line spanning tree, and trusts the tree for longer trips.
WRONG(spanning_tree_and_single_swings) {
  Links links = straightLineTree(input);
  for (const Link &link : rightLinks(input))
    if (link.cost == 1) links.push_back(link);
  return leastFatigue(input, links);
}

// Links each nest to its nearest in each of eight sectors.
WRONG(nearest_in_each_octant) {
  const SwingTable &table = rightTable(input);
  Links links;
  for (int a = 0; a < input.n; a++) {
    std::array<std::pair<int, int>, 8> nearest;
    nearest.fill({2 * input.s * input.s, a});
    for (int b = 0; b < input.n; b++) {
      if (b == a) continue;
      const Nest from = input.nests[a], to = input.nests[b];
      const Offset offset = gap(from, to);
      auto &best = nearest[4 * (to.x < from.x) + 2 * (to.y < from.y) + (offset.dx < offset.dy)];
      best = std::min(best, {offset.squaredLength(), b});
    }
    for (const auto &best : nearest) links.push_back(linkBetween(input, table, a, best.second));
  }
  return leastFatigue(input, links);
}

// Buckets the nests in cells sized for about eight each, and links only those in the same or touching cells.
WRONG(touching_cells_only) {
  const int cell = std::max(input.l, static_cast<int>(std::ceil(input.s * std::sqrt(8.0 / input.n))));
  return fatigueWithPairs(input, [&](Nest a, Nest b) {
    return gap({a.x / cell, a.y / cell}, {b.x / cell, b.y / cell}).squaredLength() <= 2;
  });
}

// With over 100 nests, searches no further than 60 metres from each.
WRONG(search_radius_capped) {
  return fatigueWithPairs(input, [&](Nest a, Nest b) { return input.n <= 100 || gap(a, b).isWithin(60); });
}

// Keeps the 100000 cheapest links.
WRONG(cheapest_links_only) { return joinUntilHalf(input, firstOf(cheapestFirst(rightLinks(input)), 100000)); }

// Tries 400000 random pairs in place of all of them.
WRONG(random_pairs) {
  const SwingTable &table = rightTable(input);
  std::mt19937 random(2005);
  Links links;
  for (int draw = 0; draw < 400000; draw++) {
    const int a = random() % input.n, b = random() % input.n;
    links.push_back(linkBetween(input, table, a, b));
  }
  return leastFatigue(input, links);
}

// At each fatigue, keeps only the first 32 later nests that a nest can reach.
WRONG(neighbour_lists_capped) {
  const Links links = rightLinks(input);
  return bisect(0, 2 * input.s, [&](int fatigue) {
    Groups groups(input.n);
    std::vector<int> listed(input.n);
    for (const Link &link : links)
      if (link.cost <= fatigue && listed[link.a]++ < 32) groups.join(link.a, link.b);
    return groups.largest >= half(input);
  });
}
