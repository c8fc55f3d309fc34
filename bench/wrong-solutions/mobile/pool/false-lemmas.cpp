// Searches that rest on a false belief about what a best move looks like.
#include <algorithm>
#include <cstdlib>

#include "moves.h"

// The change to the rods from `from` up to `stop`, which is left out, when `shift` is added under them.
static Total changeUpTo(const Mobile &mobile, int from, int stop, int shift) {
  Total change = 0;
  climb(mobile, from, stop, [&](const Hook &hook) { change += changeOf(hook.excess, shift); });
  return change;
}

static Total liftingChange(const Input &input, const Move &move) {
  return changeUpTo(mobileOf(input), move.from.index, move.losing.index, -move.rod.load);
}

static Total hangingChange(const Input &input, const Move &move) {
  return changeUpTo(mobileOf(input), move.to.index, move.losing.other, move.rod.load);
}

static int forkChange(const Move &move) { return changeOf(move.losing.excess, -2 * move.rod.load); }

// How many hooks from `from` up to `stop`, which is left out, pass the test.
template <class Test> static int countUpTo(const Input &input, int from, int stop, Test test) {
  int count = 0;
  climb(mobileOf(input), from, stop, [&](const Hook &hook) { count += test(hook); });
  return count;
}

static int worstImbalance(const Mobile &mobile) {
  int worst = 0;
  for (const Branch &rod : mobile.rods) worst = std::max(worst, rod.imbalance);
  return worst;
}

static bool isLight(const Hook &hook) { return hook.excess < 0; }
static bool isHeavy(const Hook &hook) { return hook.excess > 0; }

// Takes a rod only from the heavier end of its parent.
WRONG(from_heavy_end_only) { return onlyMoves(input, [](const Move &move) { return !isLight(move.from); }); }

// Hangs a rod only on the lighter end of its new parent.
WRONG(onto_light_end_only) { return onlyMoves(input, [](const Move &move) { return !isHeavy(move.to); }); }

// Skips a move from a lighter end to a heavier end.
WRONG(heavy_source_or_light_target) {
  return onlyMoves(input, [](const Move &move) { return !isLight(move.from) || !isHeavy(move.to); });
}

// Carries weight across the fork only from its heavier end.
WRONG(fork_heavy_to_light) { return onlyMoves(input, [](const Move &move) { return !isLight(move.losing); }); }

// Never carries weight across a level rod.
WRONG(fork_is_never_level) { return onlyMoves(input, [](const Move &move) { return move.losing.excess != 0; }); }

// The fork must end better balanced.
WRONG(fork_must_improve) { return onlyMoves(input, [](const Move &move) { return forkChange(move) < 0; }); }

// The load may be at most half the imbalance of the fork.
WRONG(fork_must_not_tip) {
  return onlyMoves(input, [](const Move &move) { return 2 * move.rod.load <= move.fork.imbalance; });
}

// Moves weight only from one side of rod 1 to the other.
WRONG(fork_is_top_rod) { return onlyMoves(input, [](const Move &move) { return move.fork.number == 1; }); }

// Never leaves rod 1 worse balanced.
WRONG(top_rod_must_not_worsen) {
  return onlyMoves(input, [](const Move &move) { return move.fork.number != 1 || forkChange(move) <= 0; });
}

// Moves only rods whose removal alone lowers the total.
WRONG(removal_must_help) {
  const Moves &moves = movesOf(input);
  return onlyMoves(input, [&](const Move &move) { return moves.liftChange[move.rod.number] < 0; });
}

// The rods between the old hook and the fork may not get worse in all.
WRONG(lifting_must_not_hurt) {
  return onlyMoves(input, [&](const Move &move) { return liftingChange(input, move) <= 0; });
}

// The rods between the fork and the new hook may get worse by one load at most.
WRONG(hanging_costs_one_load_at_most) {
  return onlyMoves(input, [&](const Move &move) { return hangingChange(input, move) <= move.rod.load; });
}

// Skips a move between two rods unless the old or the new parent gains from it.
WRONG(one_end_must_improve) {
  return onlyMoves(input, [](const Move &move) {
    return changeOf(move.from.excess, -move.rod.load) < 0 || changeOf(move.to.excess, move.rod.load) < 0 ||
           move.target.number == move.parent.number;
  });
}

// Seeks the rod only down the heavier ends from the fork.
WRONG(source_on_heavy_path) {
  return onlyMoves(input, [&](const Move &move) {
    return countUpTo(input, move.from.index, move.losing.index, isLight) == 0;
  });
}

// The way from the top to the rod takes at most two lighter ends.
WRONG(source_two_light_turns) {
  return onlyMoves(input, [&](const Move &move) { return countUpTo(input, move.from.index, 0, isLight) <= 2; });
}

// The way from the fork to the new hook takes at most one heavier end.
WRONG(target_one_heavy_turn) {
  return onlyMoves(input, [&](const Move &move) {
    return countUpTo(input, move.to.index, move.losing.other, isHeavy) <= 1;
  });
}

// Never takes a rod from a level parent.
WRONG(level_parents_untouched) { return onlyMoves(input, [](const Move &move) { return move.parent.imbalance != 0; }); }

// Never moves more than half the weight of the mobile.
WRONG(at_most_half_the_weight) {
  const Mobile &mobile = mobileOf(input);
  return onlyMoves(input, [&](const Move &move) { return 2 * move.rod.load <= mobile.rods[1].load; });
}

// Never moves more than half the rods.
WRONG(at_most_half_the_rods) {
  return onlyMoves(input, [&](const Move &move) { return 2 * move.rod.size <= input.n; });
}

// Never moves a load above the worst imbalance of any rod.
WRONG(load_within_worst_imbalance) {
  const int worst = worstImbalance(mobileOf(input));
  return onlyMoves(input, [&](const Move &move) { return move.rod.load <= worst; });
}

// Moves rods only from the end of the fork that has at least as many rods.
WRONG(from_bigger_side_of_fork) {
  const Mobile &mobile = mobileOf(input);
  return onlyMoves(input, [&](const Move &move) {
    return 2 * mobile.rods[move.losing.below].size + 1 >= move.fork.size;
  });
}

// A move must change the worst balanced rod.
WRONG(touches_worst_rod) {
  const Mobile &mobile = mobileOf(input);
  const int worst = lowest(1, numbers(1, input.n), [&](int rod) { return -mobile.rods[rod].imbalance; }).front();
  const Hook &left = mobile.hooks[mobile.rods[worst].hooks[0]], &right = mobile.hooks[left.other];
  return onlyMoves(input, [&](const Move &move) {
    return left.holds(move.from) != left.holds(move.to) || right.holds(move.from) != right.holds(move.to);
  });
}

// A move may tip at most one rod the other way, apart from the fork.
WRONG(tips_one_rod_at_most) {
  return onlyMoves(input, [&](const Move &move) {
    const auto tipsUp = [&](const Hook &hook) { return isHeavy(hook) && hook.excess < move.rod.load; };
    const auto tipsDown = [&](const Hook &hook) { return isLight(hook) && -hook.excess < move.rod.load; };
    return countUpTo(input, move.from.index, move.losing.index, tipsUp) +
           countUpTo(input, move.to.index, move.losing.other, tipsDown) <= 1;
  });
}

// At least two of the lifting, the fork and the hanging must do no harm.
WRONG(two_stages_must_not_hurt) {
  return onlyMoves(input, [&](const Move &move) {
    return (liftingChange(input, move) > 0) + (forkChange(move) > 0) + (hangingChange(input, move) > 0) <= 1;
  });
}

// Lifting the load and carrying it across the fork must already help.
WRONG(must_help_before_hanging) {
  return onlyMoves(input, [&](const Move &move) { return liftingChange(input, move) + forkChange(move) < 0; });
}

// The way from the fork to the new hook passes at most three level rods.
WRONG(target_three_level_rods) {
  return onlyMoves(input, [&](const Move &move) {
    return countUpTo(input, move.to.index, move.losing.other, [](const Hook &hook) { return hook.excess == 0; }) <= 3;
  });
}

// The old hook or the new one must be within five rods of the fork.
WRONG(one_end_near_fork) {
  return onlyMoves(input, [](const Move &move) {
    return std::min(move.parent.depth, move.target.depth) - move.fork.depth <= 5;
  });
}

// A rod never sinks by more than seven levels.
WRONG(sinks_seven_levels_at_most) {
  return onlyMoves(input, [](const Move &move) { return move.target.depth - move.parent.depth <= 7; });
}

// Never takes weight from the end of the fork that has less than half the height of the other.
WRONG(never_from_much_shorter_side) {
  const Mobile &mobile = mobileOf(input);
  return onlyMoves(input, [&](const Move &move) {
    return 2 * mobile.rods[move.losing.below].height >= move.fork.height - 1;
  });
}

// Thinks a load under a hundredth of the fork's imbalance too small to be the best.
WRONG(load_must_matter_to_fork) {
  return onlyMoves(input, [](const Move &move) { return 100 * move.rod.load >= move.fork.imbalance; });
}

// Never makes the fork worse than the worst rod was.
WRONG(fork_within_worst_imbalance) {
  const int worst = worstImbalance(mobileOf(input));
  return onlyMoves(input, [&](const Move &move) { return move.fork.imbalance + forkChange(move) <= worst; });
}

// Either the old hook or the new one belongs to a rod on a longest path from the top.
WRONG(one_end_on_longest_path) {
  const int height = mobileOf(input).rods[1].height;
  return onlyMoves(input, [&](const Move &move) {
    return move.parent.depth + move.parent.height == height || move.target.depth + move.target.height == height;
  });
}
