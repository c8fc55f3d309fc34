// Searches that misjudge where the paths meet, or that choose a move by an estimate and then price it rightly.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdlib>
#include <vector>

#include "moves.h"

// Tries each rod on the `count` hooks that look best when formula(step) is the change to each rod on the way.
template <class Formula> static Total hooksByFormula(const Input &input, std::size_t count, Formula formula) {
  const Mobile &mobile = mobileOf(input);
  return searchEachRod(input, [&](const Branch &rod) {
    std::vector<Total> estimates(mobile.hooks.size(), NO_MOVE);
    priceMoves(mobile, rod, formula,
               [&](const Hook &hook, Total total, const Hook &) { estimates[hook.index] = total; });
    const auto estimate = [&](const Hook &hook) { return estimates[hook.index]; };
    return leastOnHooks(input, rod.number, lowestHooks(input, count, estimate));
  });
}

// Prices the lifting and the hanging apart at up to `levels` rods above the fork, where the two should cancel.
static Total pastTheFork(const Input &input, int levels) {
  const Mobile &mobile = mobileOf(input);
  return onlyMoves(input, [&](const Move &move) {
    for (int index = move.losing.up, left = levels; index && left--; index = mobile.hooks[index].up)
      if (std::abs(mobile.hooks[index].excess) < move.rod.load) return false;
    return true;
  });
}

// The common ancestor comes out one rod too high.
WRONG(fork_one_too_high) { return pastTheFork(input, 1); }

// Mends the fork alone after summing both paths from the top.
WRONG(shared_path_counted_twice) { return pastTheFork(input, input.n); }

// Ranks a rod's hooks as if no rod tipped, and tries the best 20.
WRONG(hooks_by_linear_estimate) {
  return hooksByFormula(input, 20, [](const Step &step) { return step.hook.excess < 0 ? -step.shift : step.shift; });
}

// Ranks a rod's hooks by the sum of squared imbalances, and tries the best 50.
WRONG(hooks_by_squares) {
  return hooksByFormula(input, 50, [](const Step &step) { return (2LL * step.hook.excess + step.shift) * step.shift; });
}

// Ranks a rod's hooks by how many rods gain and lose, and tries the best 30.
WRONG(hooks_by_votes) {
  return hooksByFormula(input, 30, [](const Step &step) { return (step.change() > 0) - (step.change() < 0); });
}

// Ranks a rod's hooks by changes in whole units of 16, and tries the best 10.
WRONG(hooks_by_coarse_changes) {
  return hooksByFormula(input, 10, [](const Step &step) { return step.change() / 16; });
}

// Ranks a rod's hooks by the changes in the top 6 levels, and tries the best 20.
WRONG(hooks_by_top_levels) {
  const Mobile &mobile = mobileOf(input);
  return hooksByFormula(input, 20, [&](const Step &step) { return mobile.depthOf(step.hook) < 6 ? step.change() : 0; });
}

// Ranks a rod's hooks with its load rounded down to a power of two, and tries the best 5.
WRONG(hooks_by_load_class) {
  return hooksByFormula(input, 5, [](const Step &step) {
    const int rounded = 1 << std::ilogb(step.moved.load);
    return changeOf(step.hook.excess, step.shift / step.moved.load * rounded);
  });
}

// Ranks a rod's hooks without the change to their own rods, and tries the best 4.
WRONG(hooks_without_last_step) {
  return hooksByFormula(input, 4, [](const Step &step) { return step.hook.below ? step.change() : 0; });
}

// Ranks the rods by their best total on every 40th free hook, and tries the best 100 in full.
WRONG(rods_by_probe_hooks) {
  const Mobile &mobile = mobileOf(input);
  return onlyRods(input, lowestRods(input, 100, [&](const Branch &rod) {
    Total least = NO_MOVE;
    for (int at = 0; at <= input.n; at += 40)
      least = std::min(least, movesOf(input).after(rod.number, mobile.freeHooks[at]));
    return least;
  }));
}

// Ranks the hooks by their best total with every 40th rod, and tries the best 200 in full.
WRONG(hooks_by_probe_rods) {
  return onlyHooks(input, lowestHooks(input, 200, [&](const Hook &hook) {
    Total least = NO_MOVE;
    for (int rod = 2; rod <= input.n; rod += 40) least = std::min(least, movesOf(input).after(rod, hook.index));
    return least;
  }));
}

// Tries the 300 best removals, the 300 heaviest rods and the 300 lightest.
WRONG(union_of_three_shortlists) {
  const Moves &moves = movesOf(input);
  const auto firstBy = [&](auto key) { return onlyRods(input, lowestRods(input, 300, key)); };
  return std::min({firstBy([&](const Branch &rod) { return moves.liftChange[rod.number]; }),
                   firstBy([](const Branch &rod) { return -rod.load; }),
                   firstBy([](const Branch &rod) { return rod.load; })});
}
