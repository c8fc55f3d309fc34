// Solutions that search the forest itself from the nests. One flood from all nests at once, linking nests where their
// regions touch, gives the same groups as a search from each, so it stands for those solutions too.
#include <algorithm>
#include <cstdint>
#include <vector>

#include "groups.h"

namespace {

// The trees that the flood may enter, bounds included.
struct Area {
  int left, bottom, right, top;
};

enum class Slip { NONE, EVEN_ONLY, UNSORTED, FIRST_CONTACT_ONLY };

// For each tree of a level, whether another group's flood may be within two swings. Only such trees can link groups.
std::vector<bool> contested(const std::vector<int> &level, const std::vector<short> &owner, Groups &groups, int width,
                            int l) {
  constexpr int EMPTY = -1, MIXED = -2;
  const int side = 2 * l, columns = width / side + 3;
  auto blockOf = [&](int tree) { return (tree / width / side + 1) * columns + tree % width / side + 1; };
  std::vector<short> groupNear(blockOf(owner.size() - 1) + 2 * columns, EMPTY);
  for (int tree : level) {
    const int block = blockOf(tree), group = groups.find(owner[tree]);
    for (int row : {block - columns, block, block + columns})
      for (int near = row - 1; near <= row + 1; near++)
        groupNear[near] = groupNear[near] == EMPTY || groupNear[near] == group ? group : MIXED;
  }
  std::vector<bool> result;
  for (int tree : level) result.push_back(groupNear[blockOf(tree)] == MIXED);
  return result;
}

int flood(const Input &input, Area area, Slip slip) {
  constexpr short FREE = -1, OUTSIDE = -2;
  const int width = area.top - area.bottom + 1 + 2 * input.l, height = area.right - area.left + 1 + 2 * input.l;
  auto treeAt = [&](int x, int y) { return (x - area.left + input.l) * width + y - area.bottom + input.l; };
  std::vector<short> owner(width * height, OUTSIDE), depth(width * height);
  // Word w covers the 64 trees from 32 * w. Words overlap, so a row of landings lies within one of them.
  std::vector<uint64_t> freeTrees(owner.size() / 32 + 1), landings(2 * input.l + 1);
  auto setOwner = [&](unsigned tree, short nest) {
    owner[tree] = nest;
    freeTrees[tree / 32] ^= 1ULL << tree % 32;
    if (tree >= 32) freeTrees[tree / 32 - 1] ^= 1ULL << (tree % 32 + 32);
  };
  for (int x = area.left; x <= area.right; x++)
    for (int y = area.bottom; y <= area.top; y++) setOwner(treeAt(x, y), FREE);
  for (auto [dx, dy] : legalSwings(input.l)) landings[dx + input.l] |= 1ULL << (dy + input.l);
  std::vector<int> level;
  for (int nest = 0; nest < input.n; nest++) {
    level.push_back(treeAt(input.nests[nest].x, input.nests[nest].y));
    setOwner(level.back(), nest);
  }

  Groups groups(input.n);
  auto completes = [&](Link link) { return groups.join(link.a, link.b) && groups.largest >= half(input); };
  if (half(input) == 1) return 0;
  for (int radius = 0; !level.empty(); radius++) {
    std::vector<int> next;
    Links evenLinks;
    const std::vector<bool> mayLink = contested(level, owner, groups, width, input.l);
    for (size_t rank = 0; rank < level.size(); rank++) {
      const int nest = owner[level[rank]];
      const uint64_t takenToo = mayLink[rank] ? ~0ULL : 0;
      bool touched = false;
      for (int row = 0; row <= 2 * input.l; row++) {
        const unsigned first = level[rank] + (row - input.l) * width - input.l;
        for (uint64_t rest = landings[row] & (freeTrees[first / 32] >> first % 32 | takenToo); rest; rest &= rest - 1) {
          const int landing = first + __builtin_ctzll(rest), other = owner[landing];
          if (other == nest || other == OUTSIDE) continue;
          if (other == FREE) {
            setOwner(landing, nest), depth[landing] = radius + 1;
            next.push_back(landing);
            continue;
          }
          if (depth[landing] < radius || (slip == Slip::FIRST_CONTACT_ONLY && touched)) continue;
          touched = true;
          if (groups.parent[nest] == groups.parent[other]) continue;
          const Link link(nest, other, radius + depth[landing] + 1);
          if (slip != Slip::UNSORTED && (link.cost % 2 == 0 || slip == Slip::EVEN_ONLY)) evenLinks.push_back(link);
          else if (completes(link)) return link.cost;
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
