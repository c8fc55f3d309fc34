// Slips that give a move the wrong total, or give a total to a move that is not legal.
#include <algorithm>
#include <cstdint>
#include <cstdlib>

#include "moves.h"

// Tries every move, with formula(step) as the change to each rod that it touches.
template <class Formula> static Total withFormula(const Input &input, Formula formula) {
  const Mobile &mobile = mobileOf(input);
  return leastOverRods(input, mobile.total, [&](int rod) { return leastFor(mobile, rod, formula); });
}

// As withFormula, for a formula that never gives less than the right change.
template <class Formula> static Total withDearerFormula(const Input &input, Formula formula) {
  return searchEachRod(input, [&](const Branch &rod) { return leastFor(mobileOf(input), rod.number, formula); });
}

// Also hangs rods from each taken hook that allows(rod, hook) accepts.
template <class Allows> static Total withTakenHooks(const Input &input, Allows allows) {
  const Moves &moves = movesOf(input);
  return leastOverRods(input, moves.answer, [&](int number) {
    const Branch &rod = moves.mobile.rods[number];
    Total least = NO_MOVE;
    priceMoves(moves.mobile, rod, rightFormula, [&](const Hook &hook, Total total, const Hook &) {
      if (total < moves.answer && allows(rod, hook)) least = total;
    });
    return least;
  });
}

// Also hangs a rod from the free hooks that are at least `levels` under itself.
static Total withOwnHooks(const Input &input, int levels) {
  const Moves &moves = movesOf(input);
  const Mobile &mobile = moves.mobile;
  return leastOverRods(input, moves.answer, [&](int number) {
    const Branch &rod = mobile.rods[number];
    Total least = NO_MOVE;
    hangUnder(mobile, rod, mobile.hooks[rod.hanger], mobile.total, rightFormula, [&](const Hook &hook, Total total) {
      if (!hook.below && mobile.depthOf(hook) >= rod.depth + levels) least = std::min(least, total);
    });
    return least;
  });
}

// Whether the step takes a rod that is out of balance to its balance point or past it.
static bool reachesBalance(const Step &step) {
  return step.hook.excess != 0 && 1LL * step.hook.excess * (step.hook.excess + step.shift) <= 0;
}

static bool tips(const Step &step) { return reachesBalance(step) && step.hook.excess + step.shift != 0; }

// Moves the weight off one end of the fork but not onto the other.
WRONG(fork_shifted_once) {
  return withFormula(input, [](const Step &step) {
    return step.stage == Stage::FORK ? changeOf(step.hook.excess, step.shift / 2) : step.change();
  });
}

// When the old parent is the fork, it is shifted by one load, not two.
WRONG(parent_fork_shifted_once) {
  return withFormula(input, [](const Step &step) {
    const bool parentIsFork = step.stage == Stage::FORK && step.hook.index == step.moved.hanger;
    return changeOf(step.hook.excess, parentIsFork ? step.shift / 2 : step.shift);
  });
}

// A fork that would tip the other way is taken to end level.
WRONG(fork_stops_at_balance) {
  return withFormula(input, [](const Step &step) {
    return step.stage == Stage::FORK && reachesBalance(step) ? -std::abs(step.hook.excess) : step.change();
  });
}

// Lifting from a heavy end always saves the whole load, even if the rod tips.
WRONG(lift_never_tips) {
  return withFormula(input, [](const Step &step) {
    return step.stage == Stage::LIFT && step.hook.excess > 0 ? step.shift : step.change();
  });
}

// Strict comparisons send a rod that ends exactly level to the case that adds the load.
WRONG(exact_balance_falls_through) {
  return withDearerFormula(input, [](const Step &step) {
    return step.hook.excess + step.shift == 0 ? std::abs(step.shift) : step.change();
  });
}

// Multiplies by the sign of the excess, so a level rod never changes.
WRONG(level_rods_are_free) {
  return withFormula(input, [](const Step &step) { return step.hook.excess == 0 ? 0 : step.change(); });
}

// The climb from the old hook starts one rod too high.
WRONG(old_parent_left_out) {
  return withFormula(input, [](const Step &step) {
    return step.stage == Stage::LIFT && step.hook.index == step.moved.hanger ? 0 : step.change();
  });
}

// The climbs stop before rod 1, which keeps its old imbalance.
WRONG(top_rod_left_out) {
  return withFormula(input, [](const Step &step) { return step.hook.rod == 1 ? 0 : step.change(); });
}

// Adds the load to the left end of the new parent, whichever end is free.
WRONG(new_parent_side_ignored) {
  return withFormula(input, [](const Step &step) {
    const bool landsRight = step.stage == Stage::HANG && !step.hook.below && step.hook.side == 1;
    return changeOf(step.hook.excess, landsRight ? -step.shift : step.shift);
  });
}

// A rod that tips under the new load is charged the whole load.
WRONG(tipping_costs_whole_load) {
  return withDearerFormula(input, [](const Step &step) {
    return step.stage == Stage::HANG && tips(step) ? step.shift : step.change();
  });
}

// A rod that tips when the load is lifted is never taken to gain.
WRONG(tipping_lift_saves_nothing) {
  return withDearerFormula(input, [](const Step &step) {
    return step.stage == Stage::LIFT && tips(step) ? std::max(step.change(), 0) : step.change();
  });
}

// Halves the excess of the fork in integers to compare it with the load, and loses an odd unit.
WRONG(fork_excess_halved) {
  return withDearerFormula(input, [](const Step &step) {
    return step.stage == Stage::FORK ? changeOf(step.hook.excess / 2 * 2, step.shift) : step.change();
  });
}

// Keeps the change to each rod in 16 signed bits.
WRONG(short_changes) {
  return withFormula(input, [](const Step &step) { return static_cast<std::int16_t>(step.change()); });
}

// The decoration above the rod travels with it.
WRONG(decoration_moves_too) {
  const Mobile &mobile = mobileOf(input);
  Mobile heavier = mobile;
  for (int rod = 2; rod <= input.n; rod++) heavier.rods[rod].load = mobile.carried(mobile.rods[rod].hanger);
  return leastOverRods(input, mobile.total, [&](int rod) { return leastFor(heavier, rod, rightFormula); });
}

// Leaves the moved rod's own imbalance out of the new total.
WRONG(moved_rod_cost_lost) {
  const Moves &moves = movesOf(input);
  return leastOf(input, moves.rodsByBest, [&](int rod) {
    return moves.rodBest[rod] - moves.mobile.rods[rod].imbalance;
  });
}

// Counts the total between taking a rod off and hanging it again.
WRONG(rod_may_stay_off) {
  const Moves &moves = movesOf(input);
  return leastOverRods(input, moves.answer, [&](int rod) { return moves.mobile.total + moves.liftChange[rod]; });
}

// A rod may share a decoration with another.
WRONG(occupied_hooks) { return withTakenHooks(input, [](const Branch &, const Hook &) { return true; }); }

// The loop that marks taken hooks stops before rod N.
WRONG(last_rod_hook_seems_free) {
  return withTakenHooks(input, [&](const Branch &, const Hook &hook) { return hook.below == input.n; });
}

// A rod may be hung under its own rods.
WRONG(under_itself) { return withOwnHooks(input, 0); }

// Does not undo a move that sets a new best, so makes several.
WRONG(helpful_moves_are_kept) {
  const Total answer = movesOf(input).answer;
  Input current = input;
  Mobile mobile = mobileOf(input);
  for (int rod = 2; rod <= input.n && mobile.total >= answer; rod++) {
    Total least = mobile.total;
    const Hook *to = nullptr;
    priceMoves(mobile, mobile.rods[rod], rightFormula, [&](const Hook &hook, Total total, const Hook &) {
      if (total >= least || hook.below) return;
      least = total;
      to = &hook;
    });
    if (!to) continue;
    const Hook &from = mobile.hooks[mobile.rods[rod].hanger];
    current.rods[from.rod].below[from.side] = 0;
    current.rods[to->rod].below[to->side] = rod;
    mobile = Mobile(current);
  }
  return mobile.total;
}
