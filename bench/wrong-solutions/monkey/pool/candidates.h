// Sets of pairs of nests that a solution thinks promising.
#pragma once
#include <bitset>
#include <vector>

#include "groups.h"

// A set of unordered pairs of nests.
struct Candidates {
  std::vector<std::bitset<1000>> rows;

  explicit Candidates(const Input &input) : rows(input.n) {}
  void add(int a, int b) { rows[a][b] = rows[b][a] = true; }
  bool operator()(Link link) const { return rows[link.a][link.b]; }
};

inline Candidates candidatesOf(const Input &input, const Links &links) {
  Candidates candidates(input);
  for (Link link : links) candidates.add(link.a, link.b);
  return candidates;
}

inline const Links &pairsByDistance(const Input &input) {
  static const Links pairs = sortedPairs(input.n, pairCost(input, squaredLength));
  return pairs;
}

// Links each nest to the next `width` in each order.
inline int withWindows(const Input &input, const std::vector<NestIds> &orders, int width) {
  Candidates candidates(input);
  for (const NestIds &order : orders)
    for (int first = 0; first < input.n; first++)
      for (int second = first + 1; second < input.n && second <= first + width; second++)
        candidates.add(order[first], order[second]);
  return fatigueKeeping(input, candidates);
}

inline const Candidates &straightTree(const Input &input) {
  static const Candidates tree = candidatesOf(input, spanningTree(firstNests(input.n), pairCost(input, squaredLength)));
  return tree;
}
