// Solutions that prune pairs by geometry, by what is already joined, or for want of room.
#include <algorithm>
#include <cmath>
#include <vector>

#include "candidates.h"

// Joins nests within `swings`, and then tries the `count` pairs closest in a straight line between each two groups.
static int withClosestBetweenGroups(const Input &input, int swings, int count) {
  Groups groups = groupsWithin(input, swings);
  Candidates candidates(input);
  std::vector<short> tried(input.n * input.n);
  for (Link link : pairsByDistance(input)) {
    const int a = groups.find(link.a), b = groups.find(link.b);
    if (a != b && tried[std::min(a, b) * input.n + std::max(a, b)]++ < count) candidates.add(link.a, link.b);
  }
  return fatigueKeeping(input, [&](Link link) { return link.cost <= swings || candidates(link); });
}

// Keeps every single swing, and longer routes only between two nests that are both `open`.
static int throughOpenNests(const Input &input, const std::vector<bool> &open) {
  return fatigueKeeping(input, [&](Link link) { return link.cost == 1 || (open[link.a] && open[link.b]); });
}

// Joins nests a single swing apart, and then tries only the closest pair between each two groups.
WRONG(closest_pair_between_groups) { return withClosestBetweenGroups(input, 1, 1); }

// Joins nests within two swings, and then tries only the 5 closest pairs between each two groups.
WRONG(five_pairs_between_groups) { return withClosestBetweenGroups(input, 2, 5); }

// A nest with others next to it on all four sides is taken to be of no use for longer routes.
WRONG(enclosed_nests_skipped) {
  std::vector<int> sides(input.n);
  for (Link link : pairsByDistance(input)) {
    if (link.cost > 1) break;
    sides[link.a]++, sides[link.b]++;
  }
  std::vector<bool> open;
  for (int count : sides) open.push_back(count < 4);
  return throughOpenNests(input, open);
}

// Longer routes start only from the two ends of each column of a group joined by single swings.
WRONG(column_ends_only) {
  Groups groups = groupsWithin(input, 1);
  std::vector<bool> open(input.n);
  NestIds order = nestsByX(input);
  for (int end = 0; end < 2; end++) {
    std::vector<int> column(input.n, -1);
    for (int nest : order)
      if (std::exchange(column[groups.find(nest)], input.nests[nest].x) != input.nests[nest].x) open[nest] = true;
    std::reverse(order.begin(), order.end());
  }
  return throughOpenNests(input, open);
}

// Beyond 100 nests, those with no other a single swing away are dropped if most nests have one.
WRONG(lone_nests_dropped) {
  std::vector<bool> open;
  for (int cost : nearestCosts(input)) open.push_back(cost == 1);
  const bool mostly = std::count(open.begin(), open.end(), true) > half(input);
  return input.n > 100 && mostly ? throughOpenNests(input, open) : rightAnswer(input);
}

// Solves by straight distance first, and counts swings only for pairs at most 2 metres beyond that answer.
WRONG(straight_answer_with_slack) {
  const double limit = 2 + std::sqrt(fatigueKeeping(input, pairsByDistance(input), half(input), straightTree(input)));
  const auto distance = pairCost(input, squaredLength);
  return fatigueKeeping(input, [&](Link link) { return distance(link.a, link.b) <= limit * limit; });
}

// Counts swings only on three spanning forests by straight distance, each made of pairs that the earlier ones left.
WRONG(three_straight_trees) {
  std::vector<Groups> forests(3, Groups(input.n));
  Candidates candidates(input);
  for (Link link : pairsByDistance(input)) {
    if (forests.back().largest == input.n) break;
    if (std::any_of(forests.begin(), forests.end(), [&](Groups &forest) { return forest.join(link.a, link.b); }))
      candidates.add(link.a, link.b);
  }
  return fatigueKeeping(input, candidates);
}

// Links each nest only to the next 60 along each axis and each diagonal.
WRONG(windows_in_four_directions) {
  std::vector<NestIds> orders;
  for (Offset way : {Offset{1, 0}, {0, 1}, {1, 1}, {1, -1}})
    orders.push_back(nestsBy(input, [&](int id) { return way.x * input.nests[id].x + way.y * input.nests[id].y; }));
  return withWindows(input, orders, 60);
}

// Links each nest only to the next 200 by distance from the origin.
WRONG(window_by_radius) {
  auto radius = [&](int nest) { return squaredLength(input.nests[nest].x, input.nests[nest].y); };
  return withWindows(input, {nestsBy(input, radius)}, 200);
}

// Links each nest only to the next 500 in the input.
WRONG(window_in_input_order) {
  return fatigueKeeping(input, [](Link link) { return link.b - link.a <= 500; });
}

// Skips a pair unseen when its distance along the grid is over 4L/3 a swing, though a diagonal one covers more.
WRONG(grid_bound_too_tight) {
  const auto distance = pairCost(input, gridLength);
  return fatigueKeeping(input, [&](Link link) { return 3 * distance(link.a, link.b) <= 4 * input.l * link.cost; });
}

// Pairs are bucketed by their swings, and each bucket has room for 65,536.
WRONG(cost_buckets_fill_up) {
  std::vector<int> filled(2 * input.s);
  return fatigueKeeping(input, [&](Link link) { return ++filled[link.cost] <= 65536; });
}

// Each nest keeps only its first 3 pairs of each cost.
WRONG(three_links_of_each_cost) {
  std::vector<short> kept(2 * input.s * input.n);
  return fatigueKeeping(input, [&](Link link) {
    return std::min(kept[link.cost * input.n + link.a]++, kept[link.cost * input.n + link.b]++) < 3;
  });
}

// Each nest links only to the earlier nest and the later nest that take the fewest swings.
WRONG(best_earlier_and_later) {
  std::vector<int> later(input.n), earlier(input.n);
  return fatigueKeeping(input, [&](Link link) { return std::min(later[link.a]++, earlier[link.b]++) == 0; });
}
