// The parts of a right solution, from which each wrong one departs in one place.
#pragma once
#include <algorithm>
#include <cstdlib>
#include <map>
#include <numeric>
#include <utility>
#include <vector>

#include "input.h"

// The cost of a trip that a solution cannot make, and its answer when it finds no group. Above any real fatigue.
constexpr int UNREACHED = 1000;

struct Offset {
  int dx, dy;
  int squaredLength() const { return dx * dx + dy * dy; }
  bool isClear() const { return std::gcd(dx, dy) == 1; }
  bool isWithin(int length) const { return squaredLength() <= length * length; }
  bool isSwing(int l) const { return isClear() && isWithin(l); }
};

inline Offset gap(Nest a, Nest b) { return {std::abs(a.x - b.x), std::abs(a.y - b.y)}; }

// The offsets of at most l on each axis that a rule allows. The rule sees them without their signs.
template <class Rule> std::vector<Offset> swingsWhere(int l, Rule allows) {
  std::vector<Offset> swings;
  for (int dx = -l; dx <= l; dx++)
    for (int dy = -l; dy <= l; dy++)
      if ((dx || dy) && allows(Offset{std::abs(dx), std::abs(dy)})) swings.push_back({dx, dy});
  return swings;
}

inline std::vector<Offset> rightSwings(int l) {
  return swingsWhere(l, [l](Offset swing) { return swing.isSwing(l); });
}

// The fewest swings to each offset in [0, side)², by a BFS that mirrors the other quadrants into this one.
class SwingTable {
 public:
  SwingTable(int side, const std::vector<Offset> &swings)
      : SwingTable(side, swings, [](Offset, Offset) { return true; }) {}

  // Takes only the steps that mayStep(from, to) accepts. It sees `to` before the mirroring.
  template <class Rule>
  SwingTable(int side, const std::vector<Offset> &swings, Rule mayStep) : side_(side), counts_(side * side, UNREACHED) {
    std::vector<Offset> queue{{0, 0}};
    counts_[0] = 0;
    for (size_t head = 0; head < queue.size(); head++) {
      const Offset from = queue[head];
      const int count = (*this)(from) + 1;
      for (Offset swing : swings) {
        const Offset to{from.dx + swing.dx, from.dy + swing.dy}, mirrored{std::abs(to.dx), std::abs(to.dy)};
        if (mirrored.dx >= side || mirrored.dy >= side || (*this)(mirrored) != UNREACHED) continue;
        if (!mayStep(from, to)) continue;
        counts_[mirrored.dx * side + mirrored.dy] = count;
        queue.push_back(mirrored);
      }
    }
  }

  int operator()(Offset offset) const { return counts_[offset.dx * side_ + offset.dy]; }

 private:
  int side_;
  std::vector<int> counts_;
};

inline int tableSide(const Input &input) { return input.s + 2 * input.l; }

inline const SwingTable &rightTable(const Input &input) {
  static std::map<std::pair<int, int>, SwingTable> cache;
  return cache.try_emplace({input.l, input.s}, tableSide(input), rightSwings(input.l)).first->second;
}

struct Link {
  int a, b, cost;
};
using Links = std::vector<Link>;

inline Link linkBetween(const Input &input, const SwingTable &table, int a, int b) {
  return {a, b, table(gap(input.nests[a], input.nests[b]))};
}

// Every pair a < b, at the cost of its offset.
template <class Cost> Links allLinks(const Input &input, const Cost &cost) {
  Links links;
  links.reserve(input.n * (input.n - 1) / 2);
  for (int a = 0; a < input.n; a++)
    for (int b = a + 1; b < input.n; b++) links.push_back({a, b, cost(gap(input.nests[a], input.nests[b]))});
  return links;
}

inline Links rightLinks(const Input &input) { return allLinks(input, rightTable(input)); }

// A stable counting sort.
inline Links cheapestFirst(const Links &links) {
  int dearest = 0;
  for (const Link &link : links) dearest = std::max(dearest, link.cost);
  std::vector<int> starts(dearest + 2);
  for (const Link &link : links) starts[link.cost + 1]++;
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  Links sorted(links.size());
  for (const Link &link : links) sorted[starts[link.cost]++] = link;
  return sorted;
}

inline std::vector<int> indices(int count) {
  std::vector<int> all(count);
  std::iota(all.begin(), all.end(), 0);
  return all;
}

// The nests' numbers by rising key, ties in input order.
template <class Key> std::vector<int> nestsBy(const Input &input, Key key) {
  std::vector<int> order = indices(input.n);
  std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return key(input.nests[a]) < key(input.nests[b]); });
  return order;
}

// Union-find.
struct Groups {
  std::vector<int> parent, size;
  int largest = 1;

  explicit Groups(int count) : parent(indices(count)), size(count, 1) {}

  int find(int nest) { return parent[nest] == nest ? nest : parent[nest] = find(parent[nest]); }
  int sizeOf(int nest) { return size[find(nest)]; }

  bool join(int a, int b) {
    a = find(a), b = find(b);
    if (a == b) return false;
    if (size[a] < size[b]) std::swap(a, b);
    parent[b] = a;
    size[a] += size[b];
    largest = std::max(largest, size[a]);
    return true;
  }
};

inline int half(const Input &input) { return (input.n + 1) / 2; }

// Joins the links in the order given, and returns the cost of the one after which isDone(groups) first holds.
template <class Test> int joinUntil(const Input &input, const Links &links, Test isDone) {
  Groups groups(input.n);
  if (isDone(groups)) return 0;
  for (const Link &link : links)
    if (groups.join(link.a, link.b) && isDone(groups)) return link.cost;
  return UNREACHED;
}

inline int joinUntilHalf(const Input &input, const Links &links) {
  return joinUntil(input, links, [&](const Groups &groups) { return groups.largest >= half(input); });
}

inline int leastFatigue(const Input &input, const Links &links) { return joinUntilHalf(input, cheapestFirst(links)); }

template <class Cost> int fatigueWithCost(const Input &input, const Cost &cost) {
  return leastFatigue(input, allLinks(input, cost));
}

template <class Rule> int fatigueWithSwings(const Input &input, Rule allows) {
  return fatigueWithCost(input, SwingTable(tableSide(input), swingsWhere(input.l, allows)));
}

inline int rightAnswer(const Input &input) { return leastFatigue(input, rightLinks(input)); }

// The links of a minimum spanning forest, cheapest first.
inline Links spanningLinks(const Input &input, const Links &links) {
  Groups groups(input.n);
  Links forest;
  for (const Link &link : cheapestFirst(links))
    if (groups.join(link.a, link.b)) forest.push_back(link);
  return forest;
}

// The least fatigue at which one of the given nests is in a large enough group.
inline int fatigueFromStarts(const Input &input, const std::vector<int> &starts) {
  return joinUntil(input, cheapestFirst(rightLinks(input)), [&](Groups &groups) {
    return std::any_of(starts.begin(), starts.end(), [&](int start) { return groups.sizeOf(start) >= half(input); });
  });
}

// The least fatigue in [low, high) that works, or else high.
template <class Test> int bisect(int low, int high, Test works) {
  while (low < high) {
    const int middle = (low + high) / 2;
    if (works(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

template <class Item> std::vector<Item> firstOf(std::vector<Item> items, size_t count) {
  items.resize(std::min(items.size(), count));
  return items;
}
