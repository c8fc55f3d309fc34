// Slips in which swings are allowed, and in the BFS that counts them.
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

#include "tour.h"

namespace {

// One BFS from all the nests at once, over the territory and a margin around it. It links two nests where their
// regions touch, at price(depth on one side, depth on the other), and lists each improvement in the order found.
template <class Price> Links floodLinks(const Input &input, Price price) {
  const int margin = input.l, side = input.s + 2 * margin;
  const std::vector<Offset> swings = rightSwings(input.l);
  std::vector<int> owner(side * side, -1), depth(side * side), best(input.n * input.n, UNREACHED), queue;
  for (int nest = 0; nest < input.n; nest++) {
    queue.push_back((input.nests[nest].x + margin) * side + input.nests[nest].y + margin);
    owner[queue.back()] = nest;
  }
  Links links;
  for (size_t head = 0; head < queue.size(); head++) {
    const int from = queue[head], fromX = from / side, fromY = from % side, nest = owner[from];
    for (Offset swing : swings) {
      const int x = fromX + swing.dx, y = fromY + swing.dy, to = x * side + y;
      if (x < 0 || y < 0 || x >= side || y >= side || owner[to] == nest) continue;
      if (owner[to] < 0) {
        owner[to] = nest;
        depth[to] = depth[from] + 1;
        queue.push_back(to);
      } else if (int cost = price(depth[from], depth[to]); cost < best[nest * input.n + owner[to]]) {
        best[nest * input.n + owner[to]] = cost;
        links.push_back({nest, owner[to], cost});
      }
    }
  }
  return links;
}

}  // namespace

// Adds the four unit swings apart, and wants the others strictly shorter than L.
WRONG(full_length_swing_refused) {
  return fatigueWithSwings(input, [&](Offset swing) {
    return swing.isClear() && (swing.squaredLength() == 1 || swing.squaredLength() < input.l * input.l);
  });
}

// Rounds a swing's length to the nearest metre before comparing it with L.
WRONG(swing_length_rounded) {
  return fatigueWithSwings(input, [&](Offset swing) {
    return swing.isClear() && std::lround(std::sqrt(swing.squaredLength())) <= input.l;
  });
}

// Looks for a common factor among 2, 3, 5 and 7 only, so it swings 11 or 13 metres along a row.
WRONG(only_small_primes_block) {
  return fatigueWithSwings(input, [&](Offset swing) {
    for (int prime : {2, 3, 5, 7})
      if (swing.dx % prime == 0 && swing.dy % prime == 0) return false;
    return swing.isWithin(input.l);
  });
}

// Takes a nearer tree within 0.01 radians of a swing to be in its way.
WRONG(angles_compared_loosely) {
  const std::vector<Offset> trees = rightSwings(input.l);
  return fatigueWithSwings(input, [&](Offset swing) {
    return swing.isSwing(input.l) && std::none_of(trees.begin(), trees.end(), [&](Offset tree) {
             return tree.squaredLength() < swing.squaredLength() &&
                    std::abs(std::atan2(tree.dy, tree.dx) - std::atan2(swing.dy, swing.dx)) < 0.01;
           });
  });
}

// Mirrors the octant dy < dx, which leaves out the swing (1, 1).
WRONG(diagonal_swing_missing) {
  return fatigueWithSwings(input, [&](Offset swing) { return swing.isSwing(input.l) && swing.dx != swing.dy; });
}

// Starts both loops over swings at 1, and so has none along a row or a column.
WRONG(axis_swings_missing) {
  return fatigueWithSwings(input, [&](Offset swing) { return swing.isSwing(input.l) && swing.dx && swing.dy; });
}

// Has room for 400 swings; L = 15 has more.
WRONG(swing_array_too_small) { return rightSwings(input.l).size() > 400 ? CRASH : rightAnswer(input); }

// Fills the table as a DP in which neither coordinate ever falls.
WRONG(never_swings_backwards) {
  const auto isForward = [](Offset from, Offset to) { return to.dx >= from.dx && to.dy >= from.dy; };
  return fatigueWithCost(input, SwingTable(input.s, rightSwings(input.l), isForward));
}

// Keeps swing counts in unsigned bytes.
WRONG(counts_wrap_in_a_byte) {
  const SwingTable &table = rightTable(input);
  return fatigueWithCost(input, [&](Offset offset) { return static_cast<std::uint8_t>(table(offset)); });
}

// Joins the nests as their BFS regions meet, although one layer finds both odd and even costs.
WRONG(flood_links_not_sorted) {
  Links links = floodLinks(input, [](int depthHere, int depthThere) { return depthHere + depthThere + 1; });
  int dearest = 0;
  for (Link &link : links) link.cost = dearest = std::max(dearest, link.cost);
  return joinUntilHalf(input, links);
}

// Assumes that two BFS regions meet at equal depths, which makes every cost odd except 2.
WRONG(flood_meets_at_equal_depth) {
  return leastFatigue(input, floodLinks(input, [](int depthHere, int depthThere) {
                        return depthHere + depthThere == 1 ? 2 : 2 * std::max(depthHere, depthThere) + 1;
                      }));
}
