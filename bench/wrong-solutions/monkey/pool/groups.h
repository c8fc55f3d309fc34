// Links between nests, and the groups they form. A process answers one input, so the right results are cached.
#pragma once
#include <algorithm>
#include <cstdlib>
#include <numeric>
#include <utility>
#include <vector>

#include "swings.h"

struct Link {
  short a, b;
  int cost;

  Link() = default;
  Link(int a, int b, int cost) : a(a), b(b), cost(cost) {}
};
using Links = std::vector<Link>;
using NestIds = std::vector<int>;

inline int half(const Input &input) { return (input.n + 1) / 2; }

inline NestIds firstNests(int count) {
  NestIds ids(count);
  std::iota(ids.begin(), ids.end(), 0);
  return ids;
}

// Every nest, by rising key and then in input order.
template <class Key> NestIds nestsBy(const Input &input, Key key) {
  NestIds ids = firstNests(input.n);
  std::stable_sort(ids.begin(), ids.end(), [&](int a, int b) { return key(a) < key(b); });
  return ids;
}

inline NestIds nestsByX(const Input &input) {
  return nestsBy(input, [&](int nest) { return std::pair(input.nests[nest].x, input.nests[nest].y); });
}

inline NestIds nestsByY(const Input &input) {
  return nestsBy(input, [&](int nest) { return std::pair(input.nests[nest].y, input.nests[nest].x); });
}

template <class Item> std::vector<Item> firstFew(const std::vector<Item> &items, size_t count) {
  return {items.begin(), items.begin() + std::min(count, items.size())};
}

inline Offset offsetBetween(const Input &input, int from, int to) {
  return {input.nests[to].x - input.nests[from].x, input.nests[to].y - input.nests[from].y};
}

// Turns a cost of (|dx|, |dy|) into a cost of two nests. The result refers to `measure`.
template <class Measure> auto pairCost(const Input &input, const Measure &measure) {
  return [&input, &measure](int a, int b) -> int {
    const auto [dx, dy] = offsetBetween(input, a, b);
    return measure(std::abs(dx), std::abs(dy));
  };
}

inline auto rightCost(const Input &input) { return pairCost(input, rightTable(input)); }

struct Groups {
  std::vector<int> parent, size;
  int largest = 1;

  explicit Groups(int n) : parent(firstNests(n)), size(n, 1) {}

  int find(int nest) {
    while (parent[nest] != nest) nest = parent[nest] = parent[parent[nest]];
    return nest;
  }

  int sizeOf(int nest) { return size[find(nest)]; }

  bool join(int a, int b) {
    a = find(a), b = find(b);
    if (a == b) return false;
    if (size[a] < size[b]) std::swap(a, b);
    parent[b] = a;
    largest = std::max(largest, size[a] += size[b]);
    return true;
  }
};

inline Links byCost(Links links) {
  std::stable_sort(links.begin(), links.end(), [](Link first, Link second) { return first.cost < second.cost; });
  return links;
}

// Every pair with a < b, by rising cost and then in input order. Costs must not be negative.
template <class Cost> Links sortedPairs(int n, Cost cost) {
  std::vector<int> starts(2 * 200 * 200);
  for (int a = 0; a < n; a++)
    for (int b = a + 1; b < n; b++) starts[cost(a, b)]++;
  std::exclusive_scan(starts.begin(), starts.end(), starts.begin(), 0);
  Links pairs(n * (n - 1) / 2);
  for (int a = 0; a < n; a++)
    for (int b = a + 1; b < n; b++) {
      const Link link(a, b, cost(a, b));
      pairs[starts[link.cost]++] = link;
    }
  return pairs;
}

// Prim's tree, with its links in the order of their choice; `b` is the nest that each one adds.
template <class Cost> Links spanningTree(const NestIds &ids, Cost cost) {
  Links waiting, tree;
  for (size_t rank = 1; rank < ids.size(); rank++) waiting.emplace_back(ids[0], ids[rank], cost(ids[0], ids[rank]));
  for (int newest = ids[0]; !waiting.empty(); newest = tree.back().b) {
    size_t cheapest = 0;
    int least = waiting[0].cost;
    for (size_t slot = 0; slot < waiting.size(); slot++) {
      Link &link = waiting[slot];
      const int offered = cost(newest, link.b);
      if (offered < link.cost) link.a = newest, link.cost = offered;
      if (link.cost < least) least = link.cost, cheapest = slot;
    }
    tree.push_back(waiting[cheapest]);
    waiting.erase(waiting.begin() + cheapest);
  }
  return tree;
}

inline const Links &rightPairs(const Input &input) {
  static const Links pairs = sortedPairs(input.n, rightCost(input));
  return pairs;
}

// The links that Kruskal's algorithm keeps, in order.
inline const Links &rightTree(const Input &input) {
  static const Links tree = [&] {
    Groups groups(input.n);
    Links kept;
    for (Link link : rightPairs(input))
      if (groups.join(link.a, link.b)) kept.push_back(link);
    return kept;
  }();
  return tree;
}

// Feeds links to `add`, which returns a group's size, and gives the cost of the link that brings it to `needed`.
template <class Add> int costToReach(int needed, const Links &links, Add add) {
  if (needed <= 1) return 0;
  for (const Link &link : links)
    if (add(link) >= needed) return link.cost;
  return UNREACHED;
}

// Kruskal's algorithm over the sorted links that `keeps` accepts.
template <class Filter> int fatigueKeeping(const Input &input, const Links &sorted, int needed, Filter keeps) {
  Groups groups(input.n);
  return costToReach(needed, sorted, [&](Link link) {
    if (keeps(link)) groups.join(link.a, link.b);
    return groups.largest;
  });
}

template <class Filter> int fatigueKeeping(const Input &input, Filter keeps) {
  return fatigueKeeping(input, rightPairs(input), half(input), keeps);
}

inline int fatigueOver(const Input &input, const Links &links, int needed) {
  return fatigueKeeping(input, byCost(links), needed, [](Link) { return true; });
}

inline int fatigueOver(const Input &input, const Links &links) { return fatigueOver(input, links, half(input)); }

template <class Cost> int fatigueByPair(const Input &input, Cost cost) {
  return fatigueOver(input, spanningTree(firstNests(input.n), cost));
}

// The answer when an offset (|dx|, |dy|) costs what `measure` says.
template <class Measure> int fatigueByOffset(const Input &input, const Measure &measure) {
  return fatigueByPair(input, pairCost(input, measure));
}

inline int rightAnswer(const Input &input) {
  static const int answer = fatigueOver(input, rightTree(input));
  return answer;
}

// The swings from each nest to its nearest.
inline std::vector<int> nearestCosts(const Input &input) {
  std::vector<int> nearest(input.n, UNREACHED);
  for (Link link : rightTree(input))
    for (int nest : {link.a, link.b}) nearest[nest] = std::min(nearest[nest], link.cost);
  return nearest;
}

// The groups that routes of at most `swings` form.
inline Groups groupsWithin(const Input &input, int swings) {
  Groups groups(input.n);
  for (Link link : rightTree(input))
    if (link.cost <= swings) groups.join(link.a, link.b);
  return groups;
}
