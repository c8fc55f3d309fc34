// Solutions with the right swing counts that merge nests wrongly: the group's size, union-find, Kruskal and Prim.
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

#include "groups.h"

static int withGroupOf(const Input &input, int needed) { return fatigueOver(input, rightTree(input), needed); }

// Kruskal's algorithm, hanging root b under root a. merge(sizes, a, b, link) returns the size to test.
template <class Merge> static int withMerge(const Input &input, Merge merge) {
  Groups groups(input.n);
  return costToReach(half(input), rightTree(input), [&](Link link) {
    const int a = groups.find(link.a), b = groups.find(link.b);
    groups.parent[b] = a;
    return merge(groups.size, a, b, link);
  });
}

static const Links &primTree(const Input &input) {
  static const Links tree = spanningTree(firstNests(input.n), rightCost(input));
  return tree;
}

// Every nest must be joined.
WRONG(all_nests) { return withGroupOf(input, input.n); }

// N/2 is rounded down.
WRONG(half_rounded_down) { return withGroupOf(input, input.n / 2); }

// N/2 is rounded to the nearest even number when N is odd.
WRONG(half_rounded_to_even) { return withGroupOf(input, std::lrint(input.n / 2.0)); }

// The group must be more than half.
WRONG(more_than_half) { return withGroupOf(input, input.n / 2 + 1); }

// The size is tested only after a link is made, so the answer is never 0.
WRONG(two_nests) { return withGroupOf(input, std::max(2, half(input))); }

// The shortcut for three nests prints the swings between the first two.
WRONG(three_nests_use_first_pair) { return input.n == 3 ? rightCost(input)(0, 1) : rightAnswer(input); }

// Counts links made anywhere, not the nests of one group.
WRONG(counts_links) {
  return costToReach(half(input), rightTree(input), [nests = 1](Link) mutable { return ++nests; });
}

// Waits for a group of exactly half, and so may run on to the last link.
WRONG(exactly_half) {
  const int cost = withMerge(input, [&](auto &size, int a, int b, Link) {
    size[a] += size[b];
    return size[a] == half(input) ? size[a] : 0;
  });
  return std::min(cost, rightTree(input).back().cost);
}

// The size that is tested is that of the link's end, not of its root.
WRONG(size_of_end_tested) {
  return withMerge(input, [](auto &size, int a, int b, Link link) {
    size[a] += size[b];
    return size[link.a];
  });
}

// Group sizes are kept in a byte.
WRONG(byte_sizes) {
  return withMerge(input, [](auto &size, int a, int b, Link) {
    return size[a] = static_cast<uint8_t>(size[a] + size[b]);
  });
}

// A link within a group adds the group's size to itself.
WRONG(merges_group_with_itself) {
  Groups groups(input.n);
  return costToReach(half(input), rightPairs(input), [&](Link link) {
    if (!groups.join(link.a, link.b)) groups.size[groups.find(link.a)] *= 2;
    return groups.sizeOf(link.a);
  });
}

// Find climbs only two levels.
WRONG(find_stops_at_grandparent) {
  Groups groups(input.n);
  std::vector<int> &parent = groups.parent;
  return costToReach(half(input), rightPairs(input), [&](Link link) {
    const int a = parent[parent[link.a]], b = parent[parent[link.b]];
    if (a != b) parent[b] = a, groups.size[a] += groups.size[b];
    return groups.size[a];
  });
}

// The relabelling loop compares with a label that it overwrites on the way.
WRONG(relabel_loses_old_label) {
  std::vector<int> label = firstNests(input.n), size(input.n, 1);
  return costToReach(half(input), rightPairs(input), [&](Link link) {
    const int kept = label[link.a];
    for (int nest = 0; label[link.b] != kept; nest++)
      if (label[nest] == label[link.b]) size[label[nest]]--, size[label[nest] = kept]++;
    return size[kept];
  });
}

// Prints the cost of the pair after the one that completes the group.
WRONG(reports_next_pair) {
  Groups groups(input.n);
  return costToReach(half(input), rightPairs(input), [&](Link link) {
    const int before = groups.largest;
    groups.join(link.a, link.b);
    return before;
  });
}

// Kruskal's loop runs over N - 1 pairs, whether or not they join anything, and prints the last cost it saw.
WRONG(kruskal_counts_pairs) { return std::min(rightAnswer(input), rightPairs(input)[input.n - 2].cost); }

// Each round links every group to its nearest, for as long as goesOn(rounds done, largest group) holds.
template <class Rule> static int withBoruvka(const Input &input, Rule goesOn) {
  Groups groups(input.n);
  Links chosen;
  for (int rounds = 0; goesOn(rounds, groups.largest); rounds++) {
    std::vector<bool> served(input.n);
    for (Link link : rightTree(input)) {
      const int a = groups.find(link.a), b = groups.find(link.b);
      if (a == b || (served[a] && served[b])) continue;
      served[a] = served[b] = true;
      chosen.push_back(link);
    }
    for (Link link : chosen) groups.join(link.a, link.b);
  }
  return fatigueOver(input, chosen);
}

// Boruvka's rounds stop as soon as one group is large enough.
WRONG(boruvka_rounds) {
  return withBoruvka(input, [&](int, int largest) { return largest < half(input); });
}

// Takes four of Boruvka's rounds to find every link that matters.
WRONG(four_boruvka_rounds) {
  return withBoruvka(input, [](int rounds, int) { return rounds < 4; });
}

// Cuts the dearest link and follows the larger side, so it misses the better of two equal sides.
WRONG(follows_larger_side) {
  const Links &tree = rightTree(input);
  Groups sides(input.n);
  for (Link link : firstFew(tree, input.n - 2)) sides.join(link.a, link.b);
  const Link cut = tree.back();
  const int followed = sides.find(sides.sizeOf(cut.b) > sides.sizeOf(cut.a) ? cut.b : cut.a);
  return fatigueKeeping(input, tree, half(input), [&](Link link) { return sides.find(link.a) == followed; });
}

// Prim's algorithm from the first nest prints the link that completes the group, not the dearest so far.
WRONG(prim_reports_last_link) { return half(input) == 1 ? 0 : primTree(input)[half(input) - 2].cost; }

// Slides a window over the order in which Prim's algorithm adds the nests, but misses its last position.
WRONG(prim_window_one_short) {
  Links chain = firstFew(primTree(input), input.n - 2);
  for (size_t step = 1; step < chain.size(); step++) chain[step].a = chain[step - 1].b;
  return fatigueOver(input, chain);
}

// Walks from the first nest always to the nearest unvisited one, and takes the best stretch of that tour.
WRONG(nearest_neighbour_tour) {
  const auto cost = rightCost(input);
  NestIds order = firstNests(input.n);
  Links tour;
  for (auto here = order.begin(); here + 1 != order.end(); ++here) {
    auto nearer = [&](int a, int b) { return cost(*here, a) < cost(*here, b); };
    std::iter_swap(here + 1, std::min_element(here + 1, order.end(), nearer));
    tour.emplace_back(here[0], here[1], cost(here[0], here[1]));
  }
  return fatigueOver(input, tour);
}

// Strips the dearest leaf from the spanning tree until half the nests are left.
WRONG(strips_dearest_leaves) {
  Links tree = rightTree(input);
  std::vector<int> degree(input.n);
  for (Link link : tree) degree[link.a]++, degree[link.b]++;
  for (int left = input.n; left > half(input); left--) {
    auto leaf = tree.end() - 1;
    while (degree[leaf->a] > 1 && degree[leaf->b] > 1) --leaf;
    degree[leaf->a]--, degree[leaf->b]--;
    tree.erase(leaf);
  }
  return tree.empty() ? 0 : tree.back().cost;
}

// The loop over pairs never reaches the last nest.
WRONG(skips_last_nest) {
  return fatigueKeeping(input, [&](Link link) { return link.b != input.n - 1; });
}

// Nests are read from index 0 and linked from index 1.
WRONG(skips_first_nest) {
  return fatigueKeeping(input, [](Link link) { return link.a != 0; });
}

// The outer loop over pairs stops one early, which loses the pair of the last two nests.
WRONG(skips_last_pair) {
  return fatigueKeeping(input, [&](Link link) { return link.a != input.n - 2; });
}

// The inner loop over pairs stops one early, which loses nests that are next to each other in the input.
WRONG(skips_consecutive_pairs) {
  return fatigueKeeping(input, [](Link link) { return link.b != link.a + 1; });
}

// The test for "a different nest" needs both coordinates to differ.
WRONG(skips_same_row_or_column) {
  return fatigueKeeping(input, [&](Link link) {
    const auto [dx, dy] = offsetBetween(input, link.a, link.b);
    return dx && dy;
  });
}

// The grid of nest numbers uses 0 for no nest, and is a byte wide, so every 256th nest is never found.
WRONG(byte_nest_grid) {
  return fatigueKeeping(input, [](Link link) {
    return static_cast<uint8_t>(link.a + 1) && static_cast<uint8_t>(link.b + 1);
  });
}

// Has arrays of 999 nests, and checks them.
WRONG(array_one_short) { return input.n > 999 ? CRASH : rightAnswer(input); }

// Links keep their ends in nine bits each.
WRONG(link_ends_in_nine_bits) {
  Groups groups(input.n);
  return costToReach(half(input), rightPairs(input), [&](Link link) {
    groups.join(link.a % 512, link.b % 512);
    return groups.largest;
  });
}

// Coordinates are read into signed bytes.
WRONG(signed_byte_coordinates) {
  if (input.s <= 128) return rightAnswer(input);
  Input wrapped = input;
  for (Nest &nest : wrapped.nests) nest = {static_cast<int8_t>(nest.x), static_cast<int8_t>(nest.y)};
  return fatigueByOffset(wrapped, search(legalSwings(input.l), -input.l, 255 + input.l));
}
