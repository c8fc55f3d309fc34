// Solutions that search the forest itself from the nests. One flood from all nests at once, linking nests where their
// regions touch, gives the same groups as a search from each, so it stands for those solutions too.
#include <algorithm>
#include <vector>

#include "groups.h"

namespace {

// The trees that the flood may enter, bounds included.
struct Area {
  int left, bottom, right, top;
};

enum class Slip { NONE, EVEN_ONLY, UNSORTED, FIRST_CONTACT_ONLY };

int flood(const Input &input, Area area, Slip slip) {
  constexpr short FREE = -1, OUTSIDE = -2;
  const int width = area.top - area.bottom + 1 + 2 * input.l, height = area.right - area.left + 1 + 2 * input.l;
  auto treeAt = [&](int x, int y) { return (x - area.left + input.l) * width + y - area.bottom + input.l; };
  std::vector<short> owner(width * height, OUTSIDE), depth(width * height);
  for (int x = area.left; x <= area.right; x++)
    for (int y = area.bottom; y <= area.top; y++) owner[treeAt(x, y)] = FREE;
  std::vector<int> steps, level;
  for (auto [dx, dy] : legalSwings(input.l)) steps.push_back(dx * width + dy);
  for (int nest = 0; nest < input.n; nest++) {
    level.push_back(treeAt(input.nests[nest].x, input.nests[nest].y));
    owner[level.back()] = nest;
  }

  Groups groups(input.n);
  auto completes = [&](Link link) { return groups.join(link.a, link.b) && groups.largest >= half(input); };
  if (half(input) == 1) return 0;
  for (int radius = 0; !level.empty(); radius++) {
    std::vector<int> next;
    Links evenLinks;
    for (int tree : level) {
      const int nest = owner[tree];
      int lastMet = nest;
      bool touched = false;
      for (int step : steps) {
        const int landing = tree + step, other = owner[landing];
        if (other == nest || other == OUTSIDE) continue;
        if (other == FREE) {
          owner[landing] = nest, depth[landing] = radius + 1;
          next.push_back(landing);
          continue;
        }
        if (depth[landing] < radius || (slip == Slip::FIRST_CONTACT_ONLY && touched)) continue;
        touched = true;
        const Link link(nest, other, radius + depth[landing] + 1);
        if (slip == Slip::UNSORTED || (link.cost % 2 && slip != Slip::EVEN_ONLY)) {
          if (completes(link)) return link.cost;
        } else if (other != lastMet) {
          evenLinks.push_back(link), lastMet = other;
        }
      }
    }
    if (std::any_of(evenLinks.begin(), evenLinks.end(), completes)) return 2 * radius + 2;
    level.swap(next);
  }
  return UNREACHED;
}

int floodWith(const Input &input, Slip slip) {
  return flood(input, {-input.l, -input.l, input.s - 1 + input.l, input.s - 1 + input.l}, slip);
}

}  // namespace

// The monkey stays within the bounding box of the nests.
WRONG(stays_in_bounding_box) {
  Area box{input.s, input.s, 0, 0};
  for (auto [x, y] : input.nests)
    box = {std::min(box.left, x), std::min(box.bottom, y), std::max(box.right, x), std::max(box.top, y)};
  return flood(input, box, Slip::NONE);
}

// Regions grow a swing at a time and the answer is twice their radius, so it is never odd.
WRONG(flood_doubles_radius) { return floodWith(input, Slip::EVEN_ONLY); }

// Regions are joined as they meet, though a route of 2r + 2 swings may be met before one of 2r + 1.
WRONG(flood_joins_as_met) { return floodWith(input, Slip::UNSORTED); }

// Each tree records only the first other region it can swing to.
WRONG(flood_first_contact_only) { return floodWith(input, Slip::FIRST_CONTACT_ONLY); }
