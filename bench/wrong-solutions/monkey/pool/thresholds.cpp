// Solutions that try one fatigue at a time: a wrong range, a wrong bisection or a wrong test for a large group.
#include <algorithm>
#include <bitset>
#include <iterator>
#include <map>
#include <vector>

#include "groups.h"

using NestSet = std::bitset<1000>;
using Graph = std::vector<NestSet>;

constexpr int MOST_SWINGS = 400;

// For each nest, itself and the nests within `fatigue` swings.
static const Graph &graphAt(const Input &input, int fatigue) {
  static std::map<size_t, Graph> byPairCount;
  const Links &pairs = rightPairs(input);
  const auto end = std::partition_point(pairs.begin(), pairs.end(), [&](Link link) { return link.cost <= fatigue; });
  const auto [entry, isNew] = byPairCount.try_emplace(end - pairs.begin(), input.n);
  Graph &graph = entry->second;
  if (!isNew) return graph;
  auto link = pairs.begin();
  if (entry != byPairCount.begin()) graph = std::prev(entry)->second, link += std::prev(entry)->first;
  for (int nest = 0; nest < input.n; nest++) graph[nest][nest] = true;
  for (; link != end; ++link) graph[link->a][link->b] = graph[link->b][link->a] = true;
  return graph;
}

template <class Visit> static void forEach(const NestSet &nests, Visit visit) {
  for (size_t nest = nests._Find_first(); nest < nests.size(); nest = nests._Find_next(nest)) visit(nest);
}

// Bisects for the least fatigue at which largestGroup(graph) is half the nests.
template <class Count> static int bisectWith(const Input &input, Count largestGroup) {
  int low = 0, high = MOST_SWINGS;
  while (low < high) {
    const int middle = (low + high) / 2;
    if (largestGroup(graphAt(input, middle)) >= half(input)) high = middle;
    else low = middle + 1;
  }
  return low;
}

// Floods from each unseen nest for at most `hops` links, entering the nests that onward(graph, nest) gives.
template <class Onward> static int withFloods(const Input &input, int hops, Onward onward) {
  return bisectWith(input, [&](const Graph &graph) {
    NestSet seen;
    int largest = 0;
    for (int start = 0; start < input.n; start++) {
      if (seen[start]) continue;
      NestSet level;
      level[start] = seen[start] = true;
      int size = 1;
      for (int hop = 0; hop < hops && level.any(); hop++) {
        NestSet next;
        forEach(level, [&](int nest) { next |= onward(graph, nest); });
        level = next & ~seen, seen |= next, size += level.count();
      }
      largest = std::max(largest, size);
    }
    return largest;
  });
}

static int cappedAt(const Input &input, int cap) { return std::min(rightAnswer(input), cap); }

// Takes S swings to be enough for any pair.
WRONG(capped_at_side) { return cappedAt(input, input.s); }

// Takes the fatigue to be at most 255.
WRONG(capped_at_byte) { return cappedAt(input, 255); }

// Takes every swing to cover L metres when it bounds the fatigue by the territory's diagonal.
WRONG(capped_at_diagonal) { return cappedAt(input, divideUp(input.s * 1415, input.l * 1000)); }

// Bounds the fatigue by 2S / L rounded down, which is too few for a detour when the vine is long for the territory.
WRONG(capped_at_two_sides) { return cappedAt(input, 2 * input.s / input.l); }

// Takes the fatigue to be at most what the loneliest nest needs to reach another.
WRONG(capped_at_loneliest_nest) {
  const std::vector<int> nearest = nearestCosts(input);
  return cappedAt(input, *std::max_element(nearest.begin(), nearest.end()));
}

// Takes more than 500 nests to be so crowded that 20 swings are enough.
WRONG(capped_when_crowded) { return cappedAt(input, input.n > 500 ? 20 : MOST_SWINGS); }

// Starts from the median of the swings to a nearest nest, taken one place too high.
WRONG(lower_bound_too_high) {
  std::vector<int> nearest = nearestCosts(input);
  std::sort(nearest.begin(), nearest.end());
  return input.n == 2 ? 0 : std::max(rightAnswer(input), nearest[half(input)]);
}

// Prints 1 at once when at least a quarter of the trees have nests.
WRONG(crowded_means_one) { return input.n > 2 && 4 * input.n >= input.s * input.s ? 1 : rightAnswer(input); }

// Bisects until the bounds are adjacent, having taken a fatigue of 1 to fail without trying it.
WRONG(lower_bound_never_tried) { return input.n == 2 ? 0 : std::max(rightAnswer(input), 2); }

// A fatigue that works is dropped from the range, and never remembered.
WRONG(bisection_drops_success) {
  int low = 0, high = 2 * input.s;
  while (low < high) {
    const int middle = (low + high) / 2;
    if (middle >= rightAnswer(input)) high = middle - 1;
    else low = middle + 1;
  }
  return low;
}

// Doubles the fatigue until it works, and then bisects from two above the last failure.
WRONG(doubling_skips_a_value) {
  int high = 1;
  while (high < rightAnswer(input)) high *= 2;
  return high < 4 ? rightAnswer(input) : std::max(rightAnswer(input), high / 2 + 2);
}

// Raises the fatigue by one at a time, and stops once ten rises in a row have joined nothing.
WRONG(stops_when_stalled) {
  int fatigue = rightTree(input).front().cost;
  for (Link link : rightTree(input))
    if (link.cost <= fatigue + 10) fatigue = link.cost;
  return cappedAt(input, fatigue);
}

// The monkey never rests on the way between two nests: the group is gathered greedily, all within reach of each other.
WRONG(no_rests) {
  return bisectWith(input, [&](const Graph &graph) {
    int largest = 0;
    for (NestSet open : firstFew(graph, 20)) {
      int size = 0;
      for (size_t nest = open._Find_first(); nest < open.size(); nest = open._Find_next(nest))
        open &= graph[nest], size++;
      largest = std::max(largest, size);
    }
    return largest;
  });
}

// The flood follows at most 100 links in a row.
WRONG(flood_depth_capped) {
  return withFloods(input, 100, [](const Graph &graph, int nest) { return graph[nest]; });
}

// Each link is stored only at its earlier nest.
WRONG(links_one_way) {
  return withFloods(input, input.n, [](const Graph &graph, int nest) { return graph[nest] >> nest << nest; });
}

// Each nest takes the least label among its neighbours for five passes, not until the labels settle.
WRONG(five_label_passes) {
  return bisectWith(input, [&](const Graph &graph) {
    std::vector<int> label = firstNests(input.n);
    std::map<int, NestSet> members;
    for (int nest = 0; nest < input.n; nest++) members[nest][nest] = true;
    for (int pass = 0; pass < 5; pass++)
      for (int nest = 0; nest < input.n; nest++) {
        auto least = members.begin();
        while ((least->second & graph[nest]).none()) ++least;
        if (least->first == label[nest]) continue;
        if (members[label[nest]].reset(nest).none()) members.erase(label[nest]);
        least->second[nest] = true, label[nest] = least->first;
      }
    int largest = 0;
    for (const auto &group : members) largest = std::max<int>(largest, group.second.count());
    return largest;
  });
}

// The depth-first search returns its deepest branch, not the sum of its branches.
WRONG(depth_taken_for_size) {
  return bisectWith(input, [&](const Graph &graph) {
    NestSet unseen = ~NestSet();
    int deepest = 0;
    for (int start = 0; start < input.n; start++) {
      if (!unseen[start]) continue;
      for (NestIds path{start}; !path.empty();) {
        unseen[path.back()] = false;
        deepest = std::max<int>(deepest, path.size());
        const int next = (graph[path.back()] & unseen)._Find_first();
        if (next < input.n) path.push_back(next);
        else path.pop_back();
      }
    }
    return deepest;
  });
}

// Bisects for a fixed 8 rounds, one too few for its range.
WRONG(eight_bisection_rounds) {
  int low = 0, high = 2 * input.s;
  for (int round = 0; round < 8; round++) {
    const int middle = (low + high) / 2;
    if (middle >= rightAnswer(input)) high = middle;
    else low = middle + 1;
  }
  return high;
}

// Tries only the fatigues that one of the first 10 nests needs to reach some other.
WRONG(fatigues_from_first_nests) {
  const auto cost = rightCost(input);
  int best = UNREACHED;
  for (int a = 0; a < std::min(input.n, 10); a++)
    for (int b = 0; b < input.n; b++)
      if (cost(a, b) >= rightAnswer(input)) best = std::min(best, cost(a, b));
  return best;
}

// Takes the fatigue to be at most what the two nests farthest apart along the grid need.
WRONG(capped_at_farthest_pair) {
  const auto distance = pairCost(input, gridLength);
  Link farthest = rightPairs(input).front();
  for (Link link : rightPairs(input))
    if (distance(link.a, link.b) > distance(farthest.a, farthest.b)) farthest = link;
  return cappedAt(input, farthest.cost);
}

// The flood follows at most 400 links in a row.
WRONG(flood_depth_400) {
  return withFloods(input, 400, [](const Graph &graph, int nest) { return graph[nest]; });
}

// Rows of the link matrix are scanned in whole words of 64, which loses the nests after the last full word.
WRONG(last_word_not_scanned) {
  const NestSet scanned = ~(~NestSet() << std::max(64, input.n / 64 * 64));
  return withFloods(input, input.n, [&](const Graph &graph, int nest) { return graph[nest] & scanned; });
}

// A nest's number of links is kept in a byte, and one whose count wraps to 0 is a dead end.
WRONG(byte_degrees) {
  return withFloods(input, input.n, [](const Graph &graph, int nest) {
    return (graph[nest].count() - 1) % 256 ? graph[nest] : NestSet();
  });
}
