// Swings, and how many of them an offset takes. A process answers one input, so the right results are cached.
#pragma once
#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <numeric>
#include <vector>

#include "input.h"

// The count of an offset that no route reaches, and the answer when no group grows large enough.
constexpr int UNREACHED = 30000;

struct Offset {
  int x, y;
};
using Swings = std::vector<Offset>;

inline int squaredLength(int dx, int dy) { return dx * dx + dy * dy; }
inline int gridLength(int dx, int dy) { return std::abs(dx) + std::abs(dy); }
inline int longerSide(int dx, int dy) { return std::max(std::abs(dx), std::abs(dy)); }
inline int shorterSide(int dx, int dy) { return std::min(std::abs(dx), std::abs(dy)); }
inline int divideUp(int amount, int parts) { return (amount + parts - 1) / parts; }
inline bool inReach(int l, int dx, int dy) { return squaredLength(dx, dy) <= l * l; }
inline bool isClear(int dx, int dy) { return std::gcd(dx, dy) == 1; }

// The offsets that `allows` accepts, of those with no coordinate beyond `reach`.
template <class Rule> Swings swingsWhere(int reach, Rule allows) {
  Swings swings;
  for (int dx = -reach; dx <= reach; dx++)
    for (int dy = -reach; dy <= reach; dy++)
      if ((dx || dy) && allows(dx, dy)) swings.push_back({dx, dy});
  return swings;
}

template <class Rule> Swings legalSwingsWhere(int l, Rule keeps) {
  return swingsWhere(l, [&](int dx, int dy) { return inReach(l, dx, dy) && isClear(dx, dy) && keeps(dx, dy); });
}

inline Swings legalSwings(int l) {
  return legalSwingsWhere(l, [](int, int) { return true; });
}

inline Swings forwardSwings(int l) {
  return legalSwingsWhere(l, [](int dx, int dy) { return dx >= 0 && dy >= 0; });
}

// A count for each offset with both coordinates from `low` to `high`.
struct Table {
  int low, high;
  std::vector<short> counts;

  Table(int low, int high) : low(low), high(high), counts((high - low + 1) * (high - low + 1), UNREACHED) {}
  int index(int dx, int dy) const { return (dx - low) * (high - low + 1) + dy - low; }
  short &at(int dx, int dy) { return counts[index(dx, dy)]; }
  int operator()(int dx, int dy) const { return counts[index(dx, dy)]; }
};

// Breadth-first search from the origin over the offsets in low..high that `enters` accepts. No swing may have a
// coordinate beyond 15. The swings that share a dx are tried at once, as a bit mask against the unvisited trees.
template <class Region> Table search(const Swings &swings, int low, int high, Region enters) {
  constexpr int REACH = 15, STRIDE = 32;
  uint64_t masks[2 * REACH + 1] = {};
  int reach = 0;
  for (auto [dx, dy] : swings) masks[dx + REACH] |= 1ULL << (dy + REACH), reach = std::max(reach, std::abs(dx));

  // Band b holds 64 columns from column 32 * (b - 1). Bands overlap, so any tree's landings lie within one of them.
  const int pad = REACH - low, side = high + pad + REACH + 1;
  std::vector<uint64_t> unvisited((side / STRIDE + 2) * side);
  auto toggle = [&](int x, int y) {
    const int band = (y + pad) / STRIDE, bit = (y + pad) % STRIDE;
    unvisited[(band + 1) * side + x + pad] ^= 1ULL << bit;
    unvisited[band * side + x + pad] ^= 1ULL << (bit + STRIDE);
  };
  for (int x = low; x <= high; x++)
    for (int y = low; y <= high; y++)
      if ((x || y) && enters(x, y)) toggle(x, y);

  Table table(low, high);
  table.at(0, 0) = 0;
  std::vector<Offset> queue{{0, 0}};
  queue.reserve(table.counts.size());
  for (size_t head = 0; head < queue.size(); head++) {
    const auto [x, y] = queue[head];
    const uint64_t *rows = &unvisited[((y - low) / STRIDE + 1) * side + x + pad];
    const int shift = (y - low) % STRIDE;
    for (int dx = -reach; dx <= reach; dx++)
      for (uint64_t fresh = rows[dx] >> shift & masks[dx + REACH]; fresh; fresh &= fresh - 1) {
        const int landing = y + __builtin_ctzll(fresh) - REACH;
        toggle(x + dx, landing);
        table.at(x + dx, landing) = table(x, y) + 1;
        queue.push_back({x + dx, landing});
      }
  }
  return table;
}

inline Table search(const Swings &swings, int low, int high) {
  return search(swings, low, high, [](int, int) { return true; });
}

// Searches the first quadrant, with room on every side for detours.
inline Table quadrantTable(const Input &input, const Swings &swings) {
  return search(swings, -2 * input.l, input.s + input.l);
}

inline const Table &rightTable(const Input &input) {
  static const Table table = quadrantTable(input, legalSwings(input.l));
  return table;
}
