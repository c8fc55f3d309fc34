// Slips in turning right swing counts into the answer: group size, union-find, binary search and array sizes.
#include <algorithm>
#include <vector>

#include "tour.h"

// Wants N / 2 + 1 nests, one too many when N is even.
WRONG(strict_majority) {
  return joinUntil(input, cheapestFirst(rightLinks(input)),
                   [&](const Groups &groups) { return groups.largest > input.n / 2; });
}

// Tests the group size only after a join, so it never answers 0.
WRONG(size_tested_only_after_join) {
  return joinUntil(input, cheapestFirst(rightLinks(input)),
                   [&](const Groups &groups) { return groups.largest >= std::max(2, half(input)); });
}

// Stops when half of the nests have a partner, whether or not they are in one group.
WRONG(counts_all_joined_nests) {
  if (input.n == 2) return 0;
  return joinUntil(input, cheapestFirst(rightLinks(input)), [&](Groups &groups) {
    int joined = 0;
    for (int nest = 0; nest < input.n; nest++) joined += groups.sizeOf(nest) > 1;
    return joined > half(input) || groups.largest >= half(input);
  });
}

// After a join, reads the size stored at the link's first nest and not at its root.
WRONG(size_read_at_nest) {
  if (input.n == 2) return 0;
  Groups groups(input.n);
  for (const Link &link : cheapestFirst(rightLinks(input))) {
    const int kept = groups.find(link.a), absorbed = groups.find(link.b);
    if (kept != absorbed) {
      groups.parent[absorbed] = kept;
      groups.size[kept] += groups.size[absorbed];
    }
    if (groups.size[link.a] >= half(input)) return link.cost;
  }
  return UNREACHED;
}

// Counts a group's nests by their parent entries, which need not be roots.
WRONG(parents_counted_as_roots) {
  const Links links = rightLinks(input);
  return bisect(0, 2 * input.s, [&](int fatigue) {
    Groups groups(input.n);
    for (const Link &link : links)
      if (link.cost <= fatigue) groups.join(link.a, link.b);
    std::vector<int> members(input.n);
    for (int parent : groups.parent) members[parent]++;
    return *std::max_element(members.begin(), members.end()) >= half(input);
  });
}

// Spreads the least label in one pass over the pairs, and does not repeat until nothing changes.
WRONG(labels_spread_once) {
  const Links links = rightLinks(input);
  return bisect(0, 2 * input.s, [&](int fatigue) {
    std::vector<int> label = indices(input.n), members(input.n);
    for (const Link &link : links)
      if (link.cost <= fatigue) label[link.a] = label[link.b] = std::min(label[link.a], label[link.b]);
    for (int group : label) members[group]++;
    return *std::max_element(members.begin(), members.end()) >= half(input);
  });
}

// Assumes that the first nest is in the group.
WRONG(grows_from_first_nest) { return fatigueFromStarts(input, {0}); }

// Starts searches from the first N / 2 nests only; the group can be just the others.
WRONG(starts_in_first_half) { return fatigueFromStarts(input, indices(input.n / 2)); }

// Ends the loop over pairs one nest early.
WRONG(last_nest_unlinked) {
  Links links = rightLinks(input);
  for (Link &link : links)
    if (link.b == input.n - 1) link.cost = UNREACHED;
  return leastFatigue(input, links);
}

// Takes S as the top of the binary search.
WRONG(search_tops_at_side) { return std::min(rightAnswer(input), input.s); }

// Takes the territory's diagonal over L, rounded up, as the top of the binary search.
WRONG(search_tops_at_diagonal) { return std::min(rightAnswer(input), static_cast<int>(1.42 * input.s / input.l) + 1); }

// Bisects the distinct link costs with both ends open, and so never tries the cheapest.
WRONG(cheapest_cost_never_tried) {
  if (input.n == 2) return 0;
  std::vector<int> costs;
  for (const Link &link : cheapestFirst(rightLinks(input)))
    if (costs.empty() || costs.back() != link.cost) costs.push_back(link.cost);
  return std::max(rightAnswer(input), firstOf(costs, 2).back());
}

// Keeps nest numbers in the BFS grid as bytes, so links name the wrong nests past number 255.
WRONG(nest_numbers_in_a_byte) {
  Links links = rightLinks(input);
  for (Link &link : links) link.b = static_cast<unsigned char>(link.b);
  return leastFatigue(input, links);
}

// Has room for 100000 links in the bucket of each cost.
WRONG(cost_bucket_too_small) {
  std::vector<int> filled(UNREACHED);
  for (const Link &link : rightLinks(input))
    if (++filled[link.cost] > 100000) return CRASH;
  return rightAnswer(input);
}
