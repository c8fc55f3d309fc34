// Heuristics that guess where the group lies, or cut short the search for it.
#include <algorithm>
#include <random>
#include <vector>

#include "tour.h"

namespace {

std::vector<int> nearestToCentroid(const Input &input) {
  Nest sum{0, 0};
  for (Nest nest : input.nests) sum = {sum.x + nest.x, sum.y + nest.y};
  const Nest centroid{sum.x / input.n, sum.y / input.n};
  return nestsBy(input, [&](Nest nest) { return gap(nest, centroid).squaredLength(); });
}

// The nests, from the one with the most others within `radius` to the one with the fewest.
std::vector<int> mostCrowdedFirst(const Input &input, int radius) {
  std::vector<int> crowd(input.n), order = indices(input.n);
  for (int nest = 0; nest < input.n; nest++)
    for (Nest other : input.nests) crowd[nest] += gap(input.nests[nest], other).isWithin(radius);
  std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return crowd[a] > crowd[b]; });
  return order;
}

int fatigueAmong(const Input &input, const std::vector<int> &kept) {
  const SwingTable &table = rightTable(input);
  Links links;
  for (size_t first = 0; first < kept.size(); first++)
    for (size_t second = 0; second < first; second++)
      links.push_back(linkBetween(input, table, kept[first], kept[second]));
  return leastFatigue(input, links);
}

}  // namespace

// Grows the group from four random nests, since each has an even chance to be in it.
WRONG(four_random_starts) {
  std::mt19937 random(12345);
  std::vector<int> starts(4);
  for (int &start : starts) start = random() % input.n;
  return fatigueFromStarts(input, starts);
}

// Grows the group from about 20 nests spaced evenly through the input.
WRONG(evenly_spaced_starts) {
  std::vector<int> starts;
  for (int nest = 0; nest < input.n; nest += std::max(1, input.n / 20)) starts.push_back(nest);
  return fatigueFromStarts(input, starts);
}

// Grows the group from the ten nests nearest to the centroid.
WRONG(central_starts) { return fatigueFromStarts(input, firstOf(nearestToCentroid(input), 10)); }

// Grows the group from the ten nests with the most others within two vines.
WRONG(crowded_starts) { return fatigueFromStarts(input, firstOf(mostCrowdedFirst(input, 2 * input.l), 10)); }

// Drops the tenth of the nests that are farthest from the centroid.
WRONG(outer_nests_dropped) { return fatigueAmong(input, firstOf(nearestToCentroid(input), input.n - input.n / 10)); }

// Drops the twentieth of the nests that have the fewest others within 20 metres.
WRONG(lonely_nests_dropped) {
  return fatigueAmong(input, firstOf(mostCrowdedFirst(input, 20), input.n - input.n / 20));
}

// With over 500 nests, lets the first nest of each 2 by 2 block make the longer trips for all of the block.
WRONG(blocks_share_one_search) {
  if (input.n <= 500) return rightAnswer(input);
  std::vector<bool> isTaken(input.s * input.s), searches;
  for (Nest nest : input.nests) {
    const int block = nest.x / 2 * input.s + nest.y / 2;
    searches.push_back(!isTaken[block]);
    isTaken[block] = true;
  }
  Links links = rightLinks(input);
  for (Link &link : links)
    if (link.cost > 1 && !(searches[link.a] && searches[link.b])) link.cost = UNREACHED;
  return leastFatigue(input, links);
}

// Once a group holds a third of the nests, grows only that one.
WRONG(commits_to_leading_group) {
  std::vector<int> leader;
  joinUntil(input, cheapestFirst(rightLinks(input)), [&](Groups &groups) {
    if (3 * groups.largest < input.n) return false;
    leader.push_back(std::max_element(groups.size.begin(), groups.size.end()) - groups.size.begin());
    return true;
  });
  return fatigueFromStarts(input, leader);
}

// Runs Boruvka's rounds only until some group is large enough, and trusts the links chosen so far.
WRONG(boruvka_stops_early) {
  const Links tree = spanningLinks(input, rightLinks(input));
  Groups groups(input.n);
  Links chosen;
  while (groups.largest < half(input)) {
    std::vector<bool> hasChosen(input.n);
    for (const Link &link : tree) {
      const int a = groups.find(link.a), b = groups.find(link.b);
      if (a == b || (hasChosen[a] && hasChosen[b])) continue;
      hasChosen[a] = hasChosen[b] = true;
      chosen.push_back(link);
    }
    for (const Link &link : chosen) groups.join(link.a, link.b);
  }
  return leastFatigue(input, chosen);
}

// Solves by straight-line distance first, then tries only the three fatigues from that distance over L upwards.
WRONG(searches_near_estimate) {
  const int estimate = fatigueWithCost(input, [&](Offset offset) {
    return bisect(1, 2 * input.s, [&](int swings) { return offset.isWithin(swings * input.l); });
  });
  return std::min(rightAnswer(input), estimate + 2);
}

// Takes ten times the worst trip from a nest to its nearest neighbour as the top of the search.
WRONG(search_tops_at_neighbour_bound) {
  std::vector<int> nearest(input.n, UNREACHED);
  for (const Link &link : rightLinks(input))
    for (int nest : {link.a, link.b}) nearest[nest] = std::min(nearest[nest], link.cost);
  return std::min(rightAnswer(input), 10 * *std::max_element(nearest.begin(), nearest.end()));
}
