// Heuristics that cut the search short by a rule or a bound that does not always hold.
#include <algorithm>
#include <cstdlib>
#include <utility>
#include <vector>

#include "mobile.h"

using namespace held_out;

namespace {

// The cheapest free hook at or under `rod`, going only through hooks that pass `enter`.
template <class Enter> Cost descend(const Detached &piece, int rod, const Enter &enter) {
  Cost best = UNREACHED;
  for (int side : {LEFT, RIGHT}) {
    const Hook hook{rod, side};
    const int next = piece.below(hook);
    if (!next) best = std::min(best, piece.costAt(hook));
    else if (enter(hook)) best = std::min(best, descend(piece, next, enter));
  }
  return best;
}

// The best total over descents from the top that go through hooks that pass `enter(piece, hook)`.
template <class Enter> Cost bestDescending(const Mobile &mobile, Enter enter) {
  return bestOver(mobile, mobile.movable, [&](const Detached &piece) {
    return descend(piece, ROOT, [&](Hook hook) { return enter(piece, hook); });
  });
}

// The best total when a piece is searched only if it passes `promising(piece, best so far)`.
template <class Promising> Cost bestBounded(const Mobile &mobile, Promising promising) {
  Cost best = mobile.cost;
  for (int rod : mobile.movable) {
    const Detached piece(mobile, rod);
    if (promising(piece, best)) best = std::min(best, piece.cheapest());
  }
  return best;
}

}  // namespace

// Gives up on a rod unless taking it off already lowers the total.
WRONG(removal_must_help) {
  const Mobile mobile(input);
  return bestBounded(mobile, [&](const Detached &piece, Cost) { return piece.cost < mobile.cost; });
}

// Bounds what hanging a piece back can save by three times its weight.
WRONG(rehanging_saves_three_weights_at_most) {
  const Mobile mobile(input);
  return bestBounded(mobile, [](const Detached &piece, Cost best) { return piece.cost - 3 * piece.weight < best; });
}

// Never descends into the heavier side of a rod.
WRONG(descends_to_lighter_side) {
  return bestDescending(Mobile(input), [](const Detached &piece, Hook hook) {
    return !isHeavier(piece.tilt[hook.rod], hook.side);
  });
}

// Abandons a descent once its running total is above the unmoved total, though lower rods may win it back.
WRONG(running_total_must_stay_low) {
  const Mobile mobile(input);
  return bestDescending(mobile, [&](const Detached &piece, Hook hook) { return piece.costAt(hook) <= mobile.cost; });
}

// Does not descend into a side that weighs less than a quarter of the piece, unless it is the only way on.
WRONG(skips_slight_branches) {
  const Mobile mobile(input);
  return bestDescending(mobile, [&](const Detached &piece, Hook hook) {
    return 4 * mobile.load(hook) >= piece.weight || !mobile.below({hook.rod, 1 - hook.side});
  });
}

// Descends level by level, keeping only the 12 lowest running totals.
WRONG(beam_descent) {
  const Mobile mobile(input);
  return bestOver(mobile, mobile.movable, [](const Detached &piece) {
    Cost best = UNREACHED;
    std::vector<int> beam{ROOT};
    std::vector<std::pair<Cost, int>> next;
    while (!beam.empty()) {
      next.clear();
      for (int rod : beam)
        for (int side : {LEFT, RIGHT}) {
          const Hook hook{rod, side};
          if (piece.below(hook)) next.emplace_back(piece.costAt(hook), piece.below(hook));
          else best = std::min(best, piece.costAt(hook));
        }
      std::sort(next.begin(), next.end());
      beam.clear();
      for (const auto &entry : next)
        if (beam.size() < 12) beam.push_back(entry.second);
    }
    return best;
  });
}

// Rejects a move that leaves the top rod worse balanced.
WRONG(top_rod_must_not_worsen) {
  const Mobile mobile(input);
  return bestAllowed(mobile, [&](const Detached &piece, Hook hook) {
    if (piece.fork(hook) != ROOT) return true;
    const int left = mobile.below({ROOT, LEFT});
    const int side = left && mobile.contains(left, piece.rod) ? RIGHT : LEFT;
    return growth(mobile.tilt[ROOT], side, 2 * piece.weight) <= 0;
  });
}

// Tries only moves whose old and new places part within eight levels of the ceiling.
WRONG(fork_near_the_top) {
  const Mobile mobile(input);
  return bestAllowed(mobile, [&](const Detached &piece, Hook hook) { return mobile.depth[piece.fork(hook)] < 8; });
}

// Searches for a hook no more than 60 rods away from the old place.
WRONG(nearby_hooks_only) {
  const Mobile mobile(input);
  return bestAllowed(mobile, [&](const Detached &piece, Hook hook) {
    return mobile.depth[piece.rod] + mobile.depth[hook.rod] - 2 * mobile.depth[piece.fork(hook)] <= 60;
  });
}

// Never hangs a piece more than three levels lower than it was, since it would load more rods.
WRONG(never_much_lower) {
  const Mobile mobile(input);
  return bestAllowed(mobile, [&](const Detached &piece, Hook hook) {
    return mobile.depth[hook.rod] + 1 <= mobile.depth[piece.rod] + 3;
  });
}

// Tries the rods under a piece only if its best move is at least as good as that of the piece above it.
WRONG(stops_where_smaller_pieces_do_worse) {
  const Mobile mobile(input);
  std::vector<Cost> costOf(mobile.n + 1, UNREACHED);
  std::vector<bool> open(mobile.n + 1);
  open[ROOT] = true;
  Cost best = mobile.cost;
  for (int rod : mobile.preorder) {
    if (!open[mobile.parent(rod)]) continue;
    costOf[rod] = std::min(mobile.cost, Detached(mobile, rod).cheapest());
    open[rod] = costOf[rod] <= costOf[mobile.parent(rod)];
    best = std::min(best, costOf[rod]);
  }
  return best;
}
