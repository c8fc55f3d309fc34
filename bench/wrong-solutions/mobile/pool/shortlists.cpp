// Searches that rank the rods, hooks or forks by some measure and try only the first few.
#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <vector>

#include "moves.h"

static bool contains(const std::vector<int> &items, int item) {
  return std::find(items.begin(), items.end(), item) != items.end();
}

// Tries only moves across the `count` rods of lowest key(rod).
template <class Key> static Total onlyForks(const Input &input, std::size_t count, Key key) {
  const Mobile &mobile = mobileOf(input);
  std::vector<bool> listed(input.n + 1);
  for (int fork : lowest(count, numbers(1, input.n), [&](int rod) { return key(mobile.rods[rod]); }))
    listed[fork] = true;
  return onlyMoves(input, [&](const Move &move) { return listed[move.fork.number]; });
}

// Tries each rod on its own `count` legal hooks of lowest key(rod, hook).
template <class Key> static Total hooksForEachRod(const Input &input, std::size_t count, Key key) {
  const Moves &moves = movesOf(input);
  return searchEachRod(input, [&](const Branch &rod) {
    return leastOnHooks(input, rod.number, lowestHooks(input, count, [&](const Hook &hook) {
      return moves.after(rod.number, hook.index) == NO_MOVE ? NO_MOVE : key(rod, hook);
    }));
  });
}

// Tries across each fork only the `count` rods under its losing end that have the lowest key(rod, losing end).
template <class Key> static Total rodsForEachFork(const Input &input, std::size_t count, Key key) {
  const Mobile &mobile = mobileOf(input);
  std::vector<std::vector<int>> listed(mobile.hooks.size());
  return onlyMoves(input, [&](const Move &move) {
    std::vector<int> &rods = listed[move.losing.index];
    if (rods.empty())
      rods = lowestRods(input, count, [&](const Branch &rod) {
        return move.losing.holds(mobile.hooks[rod.hanger]) ? key(rod, move.losing) : NO_MOVE;
      });
    return contains(rods, move.rod.number);
  });
}

// For each hook, the sum of term(hook) over it and the hooks above it.
template <class Term> static std::vector<Total> pathSums(const Input &input, Term term) {
  const Mobile &mobile = mobileOf(input);
  std::vector<Total> sums(mobile.hooks.size());
  for (const Hook &hook : mobile.hooks)
    if (hook.index) sums[hook.index] = sums[hook.up] + term(hook);
  return sums;
}

static std::vector<Total> pathExcesses(const Input &input) {
  return pathSums(input, [](const Hook &hook) { return hook.excess; });
}

// For each hook, the heavier ends minus the lighter ends on the way to it.
static std::vector<Total> pathSlopes(const Input &input) {
  return pathSums(input, [](const Hook &hook) { return (hook.excess > 0) - (hook.excess < 0); });
}

static std::vector<int> bestRemovals(const Input &input, std::size_t count) {
  return lowestRods(input, count, [&](const Branch &rod) { return movesOf(input).liftChange[rod.number]; });
}

// Moves only the 100 rods whose removal helps most.
WRONG(likely_rods) { return onlyRods(input, bestRemovals(input, 100)); }

// Moves only the 1000 rods whose removal helps most.
WRONG(likelier_half_of_rods) { return onlyRods(input, bestRemovals(input, 1000)); }

// Moves only the 200 rods whose removal helps most for their load.
WRONG(rods_by_gain_per_weight) {
  const Moves &moves = movesOf(input);
  return onlyRods(input, lowestRods(input, 200, [&](const Branch &rod) {
    return 1.0 * moves.liftChange[rod.number] / rod.load;
  }));
}

// Moves only the 500 heaviest rods.
WRONG(heaviest_rods) { return onlyRods(input, lowestRods(input, 500, [](const Branch &rod) { return -rod.load; })); }

// Moves only the 1500 heaviest rods.
WRONG(all_but_lightest_rods) {
  return onlyRods(input, lowestRods(input, 1500, [](const Branch &rod) { return -rod.load; }));
}

// Moves only the 1500 lightest rods.
WRONG(all_but_heaviest_rods) {
  return onlyRods(input, lowestRods(input, 1500, [](const Branch &rod) { return rod.load; }));
}

// Moves only the 1000 lightest rods.
WRONG(lightest_rods) { return onlyRods(input, lowestRods(input, 1000, [](const Branch &rod) { return rod.load; })); }

// Moves only the 500 rods nearest the ceiling.
WRONG(highest_rods) { return onlyRods(input, lowestRods(input, 500, [](const Branch &rod) { return rod.depth; })); }

// Moves only the 200 rods whose parents are worst balanced.
WRONG(rods_of_worst_parents) {
  const Mobile &mobile = mobileOf(input);
  return onlyRods(input, lowestRods(input, 200, [&](const Branch &rod) { return -mobile.rods[rod.parent].imbalance; }));
}

// Moves only the 300 rods whose removal leaves their parent nearest to level.
WRONG(rods_that_level_parent) {
  const Mobile &mobile = mobileOf(input);
  return onlyRods(input, lowestRods(input, 300, [&](const Branch &rod) {
    return std::abs(mobile.hooks[rod.hanger].excess - rod.load);
  }));
}

// Moves only the 300 rods with the greatest load times depth.
WRONG(rods_by_load_times_depth) {
  return onlyRods(input, lowestRods(input, 300, [](const Branch &rod) { return -1.0 * rod.load * rod.depth; }));
}

// Moves only the 200 rods whose load is nearest half the imbalance of rod 1.
WRONG(rods_near_half_top_imbalance) {
  const Mobile &mobile = mobileOf(input);
  return onlyRods(input, lowestRods(input, 200, [&](const Branch &rod) {
    return std::abs(2 * rod.load - mobile.rods[1].imbalance);
  }));
}

// Moves only the 300 rods with the most excess on the way down to them.
WRONG(rods_by_path_excess) {
  const std::vector<Total> excesses = pathExcesses(input);
  return onlyRods(input, lowestRods(input, 300, [&](const Branch &rod) { return -excesses[rod.hanger]; }));
}

// Moves only the 100 rods whose removal would help most if no rod tipped.
WRONG(rods_by_linear_gain) {
  const std::vector<Total> slopes = pathSlopes(input);
  return onlyRods(input, lowestRods(input, 100, [&](const Branch &rod) { return -slopes[rod.hanger] * rod.load; }));
}

// Tries only the 500 free hooks that are lightest beside their other end.
WRONG(likely_hooks) { return onlyHooks(input, lowestHooks(input, 500, [](const Hook &hook) { return hook.excess; })); }

// Tries only the 300 free hooks nearest the ceiling.
WRONG(highest_hooks) {
  const Mobile &mobile = mobileOf(input);
  return onlyHooks(input, lowestHooks(input, 300, [&](const Hook &hook) { return mobile.depthOf(hook); }));
}

// Tries only the 1000 free hooks with the lightest decorations.
WRONG(hooks_of_light_decorations) {
  return onlyHooks(input, lowestHooks(input, 1000, [](const Hook &hook) { return hook.weight; }));
}

// Tries only the 200 free hooks with the least excess on the way down to them.
WRONG(hooks_by_path_excess) {
  const std::vector<Total> excesses = pathExcesses(input);
  return onlyHooks(input, lowestHooks(input, 200, [&](const Hook &hook) { return excesses[hook.index]; }));
}

// Tries only the 100 free hooks where a tiny weight would help most.
WRONG(hooks_by_slope) {
  const std::vector<Total> slopes = pathSlopes(input);
  return onlyHooks(input, lowestHooks(input, 100, [&](const Hook &hook) { return slopes[hook.index]; }));
}

// Tries only the 100 free hooks that suit the average load best.
WRONG(hooks_by_average_load) {
  const Mobile &mobile = mobileOf(input);
  Total loads = 0;
  for (const Branch &rod : mobile.rods) loads += rod.load;
  const int average = loads / input.n;
  const auto changes = pathSums(input, [&](const Hook &hook) { return changeOf(hook.excess, average); });
  return onlyHooks(input, lowestHooks(input, 100, [&](const Hook &hook) { return changes[hook.index]; }));
}

// Tries only moves across the 50 worst balanced rods.
WRONG(worst_forks) { return onlyForks(input, 50, [](const Branch &fork) { return -fork.imbalance; }); }

// Tries only moves across the 100 heaviest rods.
WRONG(heaviest_forks) { return onlyForks(input, 100, [](const Branch &fork) { return -fork.load; }); }

// Tries only moves across the 500 rods that are worst balanced for their load.
WRONG(forks_by_relative_imbalance) {
  return onlyForks(input, 500, [](const Branch &fork) { return -1.0 * fork.imbalance / fork.load; });
}

// Tries only moves within the 30 subtrees of greatest cost, and across their top rods.
WRONG(costliest_forks) { return onlyForks(input, 30, [](const Branch &fork) { return -fork.cost; }); }

// Tries each rod on the 100 hooks whose shortfall is nearest its load.
WRONG(hooks_matching_load) {
  return hooksForEachRod(input, 100, [](const Branch &rod, const Hook &hook) {
    return std::abs(hook.excess + rod.load);
  });
}

// Tries each rod on the 500 hooks nearest to it from left to right.
WRONG(hooks_near_in_preorder) {
  return hooksForEachRod(input, 500, [](const Branch &rod, const Hook &hook) {
    return std::abs(hook.index - rod.hanger);
  });
}

// Tries each rod on the 10 hooks that would suit it best had it not been taken off first.
WRONG(hooks_ranked_before_lifting) {
  int rankedLoad = 0;
  std::vector<Total> changes;
  return hooksForEachRod(input, 10, [&](const Branch &rod, const Hook &hook) {
    if (rankedLoad != rod.load)
      changes = pathSums(input, [&](const Hook &up) { return changeOf(up.excess, rod.load); });
    rankedLoad = rod.load;
    return changes[hook.index];
  });
}

// Carries across each fork only the rod whose load is nearest half its imbalance.
WRONG(nearest_half_of_fork) {
  return rodsForEachFork(input, 1, [](const Branch &rod, const Hook &losing) {
    return std::abs(2 * rod.load - losing.excess);
  });
}

// Carries across each fork only the 20 rods whose loads are nearest half its imbalance.
WRONG(twenty_near_half_of_fork) {
  return rodsForEachFork(input, 20, [](const Branch &rod, const Hook &losing) {
    return std::abs(2 * rod.load - losing.excess);
  });
}

// Carries across each fork only the 10 rods under it whose removal helps most.
WRONG(best_removals_of_fork) {
  const Moves &moves = movesOf(input);
  return rodsForEachFork(input, 10, [&](const Branch &rod, const Hook &) { return moves.liftChange[rod.number]; });
}

// Finds the 5 best hooks for each of the 20 best removals, and tries every rod on those.
WRONG(hooks_of_best_removals) {
  const Moves &moves = movesOf(input);
  std::vector<int> hooks;
  for (int rod : bestRemovals(input, 20))
    for (int hook : lowest(5, moves.mobile.freeHooks, [&](int to) { return moves.after(rod, to); }))
      hooks.push_back(hook);
  return onlyHooks(input, hooks);
}
