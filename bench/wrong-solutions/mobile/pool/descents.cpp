// Searches that take a rod off and walk down from the top, but prune the way to the new hook.
#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <map>
#include <vector>

#include "moves.h"

namespace {
// A hook reached on the way down, with the total and the change to its own rod if the moved rod hangs under it.
struct Place {
  const Hook &hook;
  const Branch &moved;
  // The excess of the hook once the moved rod is off.
  int excess;
  Total total;

  int change() const { return changeOf(excess, moved.load); }
  // The rod under the hook once the moved rod is off, or 0.
  int below() const { return hook.below == moved.number ? 0 : hook.below; }
};
}  // namespace

static Place ceiling(const Moves &moves, const Branch &moved) {
  return {moves.mobile.hooks[0], moved, 0, moves.mobile.total + moves.liftChange[moved.number]};
}

static Place stepDown(const Mobile &mobile, const Place &above, int side) {
  const Branch &moved = above.moved;
  const Hook &hook = mobile.hooks[mobile.rods[above.below()].hooks[side]], &from = mobile.hooks[moved.hanger];
  const int excess = hook.excess + moved.load * (mobile.hooks[hook.other].holds(from) - hook.holds(from));
  return {hook, moved, excess, above.total + changeOf(excess, moved.load)};
}

// Lowers `least` by the free hooks under `above`, but does not go on past a place if prunes(place, least).
template <class Prunes> static void descend(const Mobile &mobile, const Place &above, Total &least, Prunes prunes) {
  for (int side = 0; side < 2; side++) {
    const Place place = stepDown(mobile, above, side);
    if (!place.below()) least = std::min(least, place.total);
    else if (!prunes(place, least)) descend(mobile, place, least, prunes);
  }
}

// Prunes against the best total so far, which the rods hand on in order of number.
template <class Prunes> static Total withBound(const Input &input, Prunes prunes) {
  const Moves &moves = movesOf(input);
  Total least = moves.mobile.total;
  for (int rod = 2; rod <= input.n; rod++)
    if (moves.rodBest[rod] < least) descend(moves.mobile, ceiling(moves, moves.mobile.rods[rod]), least, prunes);
  return least;
}

// Goes down level by level, notes every free hook in sight, and keeps the `width` places of lowest key(place).
template <class Key> static Total withBeam(const Input &input, std::size_t width, Key key) {
  const Moves &moves = movesOf(input);
  return searchEachRod(input, [&](const Branch &moved) {
    Total least = NO_MOVE;
    for (std::vector<Place> beam{ceiling(moves, moved)}; !beam.empty();) {
      std::vector<Place> level;
      for (const Place &above : beam)
        for (int side = 0; side < 2; side++) {
          const Place place = stepDown(moves.mobile, above, side);
          if (place.below()) level.push_back(place);
          else least = std::min(least, place.total);
        }
      beam.clear();
      for (int kept : lowest(width, numbers(0, int(level.size()) - 1), [&](int at) { return key(level[at]); }))
        beam.push_back(level[kept]);
    }
    return least;
  });
}

// Follows the end of lower key(place), the left one in a tie, to a free hook.
template <class Key> static Total greedily(const Input &input, Key key) {
  const Moves &moves = movesOf(input);
  return searchEachRod(input, [&](const Branch &moved) {
    std::vector<Place> path{ceiling(moves, moved)};
    while (path.back().below()) {
      const Place left = stepDown(moves.mobile, path.back(), 0), right = stepDown(moves.mobile, path.back(), 1);
      path.push_back(key(right) < key(left) ? right : left);
    }
    return path.back().total;
  });
}

// Walks down the lighter side alone to find the hook.
WRONG(greedy_descent) { return greedily(input, [](const Place &place) { return place.excess; }); }

// Walks down the side that looks better one rod further on.
WRONG(greedy_with_lookahead) {
  const Mobile &mobile = mobileOf(input);
  return greedily(input, [&](const Place &place) {
    if (!place.below()) return place.total;
    return std::min(stepDown(mobile, place, 0).total, stepDown(mobile, place, 1).total);
  });
}

// Keeps only the 32 cheapest rods of each level on the way down.
WRONG(beam_of_32) { return withBeam(input, 32, [](const Place &place) { return place.total; }); }

// Keeps the 8 rods of each level that would be cheapest if they ended level.
WRONG(beam_by_promise) {
  const Mobile &mobile = mobileOf(input);
  return withBeam(input, 8, [&](const Place &place) { return place.total - mobile.rods[place.below()].imbalance; });
}

// Keeps the 16 rods of each level that have the most imbalance under them.
WRONG(beam_by_subtree_cost) {
  const Mobile &mobile = mobileOf(input);
  return withBeam(input, 16, [&](const Place &place) { return -mobile.rods[place.below()].cost; });
}

// Stops going down once the total is no better, though it can fall again.
WRONG(prunes_early) { return withBound(input, [](const Place &place, Total least) { return place.total >= least; }); }

// Assumes that the rest of the way down saves at most three loads.
WRONG(bound_with_three_loads) {
  return withBound(input, [](const Place &place, Total least) { return place.total - 3 * place.moved.load >= least; });
}

// Stops going down once the total is a tenth above the best.
WRONG(bound_with_ten_percent) {
  return withBound(input, [](const Place &place, Total least) { return 10 * place.total > 11 * least; });
}

// Assumes that the rest of the way down saves at most the imbalance of the next rod.
WRONG(bound_by_next_imbalance) {
  const Mobile &mobile = mobileOf(input);
  return withBound(input, [&](const Place &place, Total least) {
    return place.total - mobile.rods[place.below()].imbalance >= least;
  });
}

// Bounds the saving by the cost of the subtree before the rod was taken off.
WRONG(bound_by_stale_cost) {
  const Mobile &mobile = mobileOf(input);
  return withBound(input, [&](const Place &place, Total least) {
    return place.total - mobile.rods[place.below()].cost >= least;
  });
}

// Bounds the saving by one load a level, but counts one level too few.
WRONG(bound_by_height_less_one) {
  const Mobile &mobile = mobileOf(input);
  return withBound(input, [&](const Place &place, Total least) {
    return place.total - 1LL * place.moved.load * (mobile.rods[place.below()].height - 1) >= least;
  });
}

// Stops going down once the total passes that of the unmoved mobile.
WRONG(stops_above_unmoved_total) {
  const Mobile &mobile = mobileOf(input);
  return withBound(input, [&](const Place &place, Total) { return place.total > mobile.total; });
}

// Branches both ways in the top 8 levels, and below them enters no heavier end.
WRONG(heavy_ends_near_top_only) {
  const Mobile &mobile = mobileOf(input);
  return withBound(input, [&](const Place &place, Total) {
    return place.excess > 0 && mobile.depthOf(place.hook) >= 8;
  });
}

// Never enters an end that is heavier than the other by more than twice the load.
WRONG(avoids_very_heavy_ends) {
  return withBound(input, [](const Place &place, Total) { return place.excess > 2 * place.moved.load; });
}

// Skips a rod unless its removal and a saving of two more loads could beat the best.
WRONG(skips_rods_by_removal_bound) {
  const Moves &moves = movesOf(input);
  Total least = moves.mobile.total;
  for (int rod = 2; rod <= input.n; rod++) {
    const Branch &moved = moves.mobile.rods[rod];
    if (ceiling(moves, moved).total - 2 * moved.load < least) least = std::min(least, moves.rodBest[rod]);
  }
  return least;
}

// Keeps the 64 rods of each level that have the lightest ends above them.
WRONG(beam_by_last_excess) { return withBeam(input, 64, [](const Place &place) { return place.excess; }); }

// Assumes that the rest of the way down saves at most the weight of ten decorations.
WRONG(bound_with_fixed_slack) {
  return withBound(input, [](const Place &place, Total least) { return place.total - 10 * MAX_WEIGHT >= least; });
}

// Never enters a subtree whose rods were all level.
WRONG(avoids_level_subtrees) {
  const Mobile &mobile = mobileOf(input);
  return withBound(input, [&](const Place &place, Total) { return mobile.rods[place.below()].cost == 0; });
}

// Goes no further under a rod that has a free hook, unless the moved rod came from under it.
WRONG(stops_at_first_free_hook) {
  const Mobile &mobile = mobileOf(input);
  return withBound(input, [&](const Place &place, Total) {
    return !mobile.hooks[place.hook.other].below && !place.hook.holds(mobile.hooks[place.moved.hanger]);
  });
}

// Opens the cheapest place first, and gives up on a rod after 500 of them.
WRONG(best_first_for_500_steps) {
  const Moves &moves = movesOf(input);
  return searchEachRod(input, [&](const Branch &moved) {
    Total least = NO_MOVE;
    std::multimap<Total, Place> open{{0, ceiling(moves, moved)}};
    for (int step = 0; step < 500 && !open.empty(); step++) {
      const Place above = open.extract(open.begin()).mapped();
      for (int side = 0; side < 2; side++) {
        const Place place = stepDown(moves.mobile, above, side);
        if (place.below()) open.emplace(place.total, place);
        else least = std::min(least, place.total);
      }
    }
    return least;
  });
}

// Gives up a way down from the fork once the load has made more than 10 rods worse, however slightly.
WRONG(ten_setbacks_at_most) {
  const Mobile &mobile = mobileOf(input);
  return onlyMoves(input, [&](const Move &move) {
    int setbacks = 0;
    climb(mobile, move.to.index, move.losing.other,
          [&](const Hook &hook) { setbacks += changeOf(hook.excess, move.rod.load) > 0; });
    return setbacks <= 10;
  });
}
