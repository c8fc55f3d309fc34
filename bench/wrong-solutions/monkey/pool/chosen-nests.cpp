// Solutions that guess where the group is: they grow it from a few nests, or look for it among some of them.
#include <algorithm>
#include <cstdlib>
#include <random>
#include <vector>

#include "groups.h"

// The least fatigue of a large enough group that holds one of `starts`.
static int grownFrom(const Input &input, const NestIds &starts) {
  Groups groups(input.n);
  std::vector<bool> holdsStart(input.n);
  for (int start : starts) holdsStart[start] = true;
  return costToReach(half(input), rightTree(input), [&](Link link) {
    const bool holds = holdsStart[groups.find(link.a)] || holdsStart[groups.find(link.b)];
    groups.join(link.a, link.b);
    holdsStart[groups.find(link.a)] = holds;
    return holds ? groups.sizeOf(link.a) : 0;
  });
}

// The least fatigue of a group of `needed` that uses only `ids`.
static int among(const Input &input, const NestIds &ids, int needed) {
  return fatigueOver(input, spanningTree(ids, rightCost(input)), needed);
}

static int among(const Input &input, const NestIds &ids) { return among(input, ids, half(input)); }

static NestIds everyFew(const Input &input, int stride) {
  NestIds ids;
  for (int nest = 0; nest < input.n; nest += stride) ids.push_back(nest);
  return ids;
}

static NestIds nestsNear(const Input &input, Nest point) {
  return nestsBy(input, [&](int nest) {
    return squaredLength(input.nests[nest].x - point.x, input.nests[nest].y - point.y);
  });
}

static NestIds nestsNearCentroid(const Input &input) {
  Nest sum{0, 0};
  for (auto [x, y] : input.nests) sum.x += x, sum.y += y;
  return nestsNear(input, {sum.x / input.n, sum.y / input.n});
}

// The nests with the most others within two swings come first.
static NestIds nestsByCrowding(const Input &input) {
  std::vector<int> neighbours(input.n);
  for (Link link : rightPairs(input)) {
    if (link.cost > 2) break;
    neighbours[link.a]++, neighbours[link.b]++;
  }
  return nestsBy(input, [&](int nest) { return -neighbours[nest]; });
}

// The group must hold the first nest.
WRONG(first_nest_group) { return grownFrom(input, {0}); }

// Grows a group from the first, middle and last nests of the input.
WRONG(starts_first_middle_last) { return grownFrom(input, {0, input.n / 2, input.n - 1}); }

// Grows a group only from each of the first 20 nests.
WRONG(first_twenty) { return grownFrom(input, firstNests(std::min(input.n, 20))); }

// Takes any group of half the nests to hold one of the first N/2, rounded down.
WRONG(starts_in_first_half) { return grownFrom(input, firstNests(input.n / 2)); }

// Grows a group from about 50 nests, evenly spaced in the input.
WRONG(starts_evenly_spaced) { return grownFrom(input, everyFew(input, divideUp(input.n, 50))); }

// Grows a group from 6 random nests.
WRONG(starts_at_random) {
  std::minstd_rand random;
  NestIds starts(6);
  for (int &start : starts) start = random() % input.n;
  return grownFrom(input, starts);
}

// Grows a group from the 10 nests nearest the centroid.
WRONG(starts_near_centroid) { return grownFrom(input, firstFew(nestsNearCentroid(input), 10)); }

// Grows a group from the nests with the median x and the median y.
WRONG(starts_at_medians) { return grownFrom(input, {nestsByX(input)[input.n / 2], nestsByY(input)[input.n / 2]}); }

// Grows a group from the 10 nests with the most others close by.
WRONG(starts_in_crowds) { return grownFrom(input, firstFew(nestsByCrowding(input), 10)); }

// Grows a group from the two nests that take the fewest swings.
WRONG(starts_at_closest_pair) { return grownFrom(input, {rightTree(input).front().a}); }

// Grows a group from the nest nearest each corner of the territory, and the nest nearest its middle.
WRONG(starts_at_corners_and_middle) {
  NestIds starts{nestsNear(input, {input.s / 2, input.s / 2})[0]};
  for (int x : {0, input.s - 1})
    for (int y : {0, input.s - 1}) starts.push_back(nestsNear(input, {x, y})[0]);
  return grownFrom(input, starts);
}

// Drops the tenth of the nests that are farthest from the centroid.
WRONG(drops_far_outliers) { return among(input, firstFew(nestsNearCentroid(input), input.n - input.n / 10)); }

// Drops the twentieth of the nests that are farthest from any other, though they may be stepping stones.
WRONG(drops_lonely_nests) {
  const std::vector<int> nearest = nearestCosts(input);
  return among(input, firstFew(nestsBy(input, [&](int nest) { return nearest[nest]; }), input.n - input.n / 20));
}

// Looks for the group only in the leftmost, rightmost, lowest and highest three quarters of the nests.
WRONG(group_on_one_side) {
  int best = UNREACHED;
  for (NestIds order : {nestsByX(input), nestsByY(input)})
    for (int end = 0; end < 2; end++) {
      best = std::min(best, among(input, firstFew(order, divideUp(3 * input.n, 4))));
      std::reverse(order.begin(), order.end());
    }
  return best;
}

// Is exact up to 500 nests, and beyond that solves for every second one.
WRONG(samples_large_inputs) {
  if (input.n <= 500) return rightAnswer(input);
  const NestIds sample = everyFew(input, 2);
  return among(input, sample, divideUp(sample.size(), 2));
}

// Is exact up to 300 nests, and beyond that prints the median of the swings to a nearest nest.
WRONG(large_inputs_use_median) {
  if (input.n <= 300) return rightAnswer(input);
  std::vector<int> nearest = nearestCosts(input);
  std::sort(nearest.begin(), nearest.end());
  return nearest[half(input) - 1];
}

// Beyond 200 nests, only the first nest of each block of 4 by 4 trees may link to another block.
WRONG(blocks_have_one_gateway) {
  if (input.n <= 200) return rightAnswer(input);
  std::vector<int> block(input.n), gateway(input.s * input.s);
  for (int nest = input.n - 1; nest >= 0; nest--) {
    block[nest] = input.nests[nest].x / 4 * input.s + input.nests[nest].y / 4;
    gateway[block[nest]] = nest;
  }
  return fatigueKeeping(input, [&](Link link) {
    return block[link.a] == block[link.b] || (gateway[block[link.a]] == link.a && gateway[block[link.b]] == link.b);
  });
}

// Grows a group only from each of the last 400 nests.
WRONG(starts_in_last_400) { return grownFrom(input, firstFew(nestsBy(input, [](int nest) { return -nest; }), 400)); }

// Grows a group from every second nest.
WRONG(starts_at_every_second) { return grownFrom(input, everyFew(input, 2)); }

// Grows a group from 8 nests, each as many swings as possible from those before it.
WRONG(starts_spread_out) {
  const auto cost = rightCost(input);
  std::vector<int> gap(input.n, UNREACHED);
  NestIds starts(8);
  for (int &start : starts) {
    start = std::max_element(gap.begin(), gap.end()) - gap.begin();
    for (int nest = 0; nest < input.n; nest++) gap[nest] = std::min(gap[nest], cost(start, nest));
  }
  return grownFrom(input, starts);
}

// Grows a group from the 25 nests that have half the nests within the fewest swings.
WRONG(starts_with_tightest_half) {
  std::vector<int> met(input.n, 1), radius(input.n);
  for (Link link : rightPairs(input))
    for (int nest : {link.a, link.b})
      if (++met[nest] == half(input)) radius[nest] = link.cost;
  return grownFrom(input, firstFew(nestsBy(input, [&](int nest) { return radius[nest]; }), 25));
}

// Grows only the first group to hold a third of the nests.
WRONG(follows_early_leader) {
  Groups groups(input.n);
  auto link = rightTree(input).begin();
  while (groups.join(link->a, link->b) && 3 * groups.largest < input.n) ++link;
  return grownFrom(input, {link->a});
}

// Grows only the three largest groups joined by single swings.
WRONG(starts_in_largest_groups) {
  Groups groups = groupsWithin(input, 1);
  auto rank = [&](int nest) { return groups.find(nest) == nest ? -groups.size[nest] : 0; };
  return grownFrom(input, firstFew(nestsBy(input, rank), 3));
}

// Grows a group from the first nest in each cell of a 4 by 4 grid over the territory.
WRONG(starts_in_each_cell) {
  int met[4][4] = {};
  NestIds starts;
  for (int nest = 0; nest < input.n; nest++)
    if (!met[4 * input.nests[nest].x / input.s][4 * input.nests[nest].y / input.s]++) starts.push_back(nest);
  return grownFrom(input, starts);
}

// Grows a group from the nests at each tenth of the order by x.
WRONG(starts_at_deciles) {
  const NestIds order = nestsByX(input);
  NestIds starts;
  for (int tenth = 0; tenth <= 10; tenth++) starts.push_back(order[tenth * (input.n - 1) / 10]);
  return grownFrom(input, starts);
}
