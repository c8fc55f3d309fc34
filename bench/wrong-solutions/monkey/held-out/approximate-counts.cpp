// Heuristics that estimate the swings between two nests, or prune the search that counts them.
#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <vector>

#include "tour.h"

namespace {

int swingsAtStride(Offset offset, double stride) {
  return static_cast<int>(std::ceil(std::sqrt(offset.squaredLength()) / stride - 1e-9));
}

// One swing where one will do, otherwise the distance over the stride and at least two.
int fatigueAtStride(const Input &input, double stride) {
  return fatigueWithCost(input, [&](Offset offset) {
    if (input.l == 1) return offset.dx + offset.dy;
    return offset.isSwing(input.l) ? 1 : std::max(2, swingsAtStride(offset, stride));
  });
}

Offset remainder(Offset offset, Offset swing) {
  return {std::abs(offset.dx - swing.dx), std::abs(offset.dy - swing.dy)};
}

}  // namespace

// Assumes that every swing of a longer trip gains a full L metres.
WRONG(distance_over_l) { return fatigueAtStride(input, input.l); }

// Assumes that the longest legal swing is available in every direction.
WRONG(distance_over_longest_swing) {
  int longest = 0;
  for (Offset swing : rightSwings(input.l)) longest = std::max(longest, swing.squaredLength());
  return fatigueAtStride(input, std::sqrt(longest));
}

// Takes the swing that lands nearest to the target until it is within one vine, then reads the right table.
WRONG(greedy_until_one_vine) {
  const SwingTable &table = rightTable(input);
  const std::vector<Offset> swings = rightSwings(input.l);
  std::vector<int> known(input.s * input.s, -1);
  const auto count = [&](const auto &self, Offset offset) -> int {
    if (offset.isWithin(input.l)) return table(offset);
    int &result = known[offset.dx * input.s + offset.dy];
    if (result >= 0) return result;
    Offset nearest = offset;
    for (Offset swing : swings) {
      if (swing.dx < 0 || swing.dy < 0) continue;
      const Offset left = remainder(offset, swing);
      if (std::max(left.dx, left.dy) < input.s && left.squaredLength() < nearest.squaredLength()) nearest = left;
    }
    return result = self(self, nearest) + 1;
  };
  return fatigueWithCost(input, [&](Offset offset) { return count(count, offset); });
}

// Has a table of offsets up to 64 only, and cuts a longer trip in halves.
WRONG(long_trips_halved) {
  const SwingTable &table = rightTable(input);
  const auto count = [&](const auto &self, Offset offset) -> int {
    if (std::max(offset.dx, offset.dy) <= 64) return table(offset);
    const Offset firstLeg{offset.dx / 2, offset.dy / 2};
    return self(self, firstLeg) + self(self, remainder(offset, firstLeg));
  };
  return fatigueWithCost(input, [&](Offset offset) { return count(count, offset); });
}

// Has a table of offsets up to 100 only, and doubles the count of half the offset beyond it.
WRONG(long_trips_scaled) {
  const SwingTable &table = rightTable(input);
  return fatigueWithCost(input, [&](Offset offset) {
    return std::max(offset.dx, offset.dy) <= 100 ? table(offset) : 2 * table({offset.dx / 2, offset.dy / 2});
  });
}

// After the first swing, takes only those within a metre of the full length.
WRONG(only_long_swings_after_first) {
  const auto isFirstOrLong = [&](Offset from, Offset to) {
    return from.squaredLength() == 0 || !remainder(to, from).isWithin(input.l - 1);
  };
  return fatigueWithCost(input, SwingTable(tableSide(input), rightSwings(input.l), isFirstOrLong));
}

// Keeps the 64 or so longest swings and the short ones, and tests direct swings apart.
WRONG(longest_and_shortest_swings) {
  std::vector<int> lengths;
  for (Offset swing : rightSwings(input.l)) lengths.push_back(swing.squaredLength());
  std::sort(lengths.rbegin(), lengths.rend());
  const int shortestKept = firstOf(lengths, 64).back();
  const auto isKept = [&](Offset swing) {
    return swing.isSwing(input.l) && (swing.isWithin(3) || swing.squaredLength() >= shortestKept);
  };
  const SwingTable table(tableSide(input), swingsWhere(input.l, isKept));
  return fatigueWithCost(input, [&](Offset offset) { return offset.isSwing(input.l) ? 1 : table(offset); });
}

// Takes only swings within about 25 degrees of straight away from the start, once it is beyond one vine.
WRONG(swings_kept_in_a_cone) {
  const auto isOutward = [&](Offset from, Offset to) {
    const Offset swing{to.dx - from.dx, to.dy - from.dy};
    const double along = from.dx * swing.dx + from.dy * swing.dy;
    return from.isWithin(input.l) || along >= 0.9 * std::sqrt(1.0 * from.squaredLength() * swing.squaredLength());
  };
  return fatigueWithCost(input, SwingTable(tableSide(input), rightSwings(input.l), isOutward));
}

// Stops the BFS at depth 50, and estimates the trips that are longer.
WRONG(estimates_past_depth_limit) {
  const SwingTable &table = rightTable(input);
  return fatigueWithCost(input, [&](Offset offset) {
    return table(offset) <= 50 ? table(offset) : std::max(51, swingsAtStride(offset, input.l));
  });
}
