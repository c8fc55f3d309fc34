// Slips that leave out some legal moves: loop bounds, wrong legality tests and state left behind.
#include <algorithm>
#include <set>
#include <tuple>
#include <utility>
#include <vector>

#include "moves.h"

// The first of the items to have each key.
template <class Key> static std::vector<int> firstOfEach(const std::vector<int> &items, Key key) {
  std::set<decltype(key(0))> seen;
  std::vector<int> firsts;
  for (int item : items)
    if (seen.insert(key(item)).second) firsts.push_back(item);
  return firsts;
}

// Reports the mobile as it hangs.
WRONG(never_moves) { return mobileOf(input).total; }

// Makes a move even when moving nothing is best.
WRONG(must_move) {
  const Moves &moves = movesOf(input);
  return input.n == 1 ? moves.answer : moves.rodBest[moves.rodsByBest.front()];
}

// Never moves rod N.
WRONG(skips_last_rod) { return onlyMoves(input, [&](const Move &move) { return move.rod.number != input.n; }); }

// Skips the top rod twice over, so never moves rod 2.
WRONG(skips_second_rod) { return onlyMoves(input, [](const Move &move) { return move.rod.number != 2; }); }

// Hangs nothing under rod N.
WRONG(skips_last_target) { return onlyMoves(input, [&](const Move &move) { return move.target.number != input.n; }); }

// Hangs nothing from rod 1.
WRONG(skips_top_target) { return onlyMoves(input, [](const Move &move) { return move.target.number != 1; }); }

// Counts N free hooks, where there are N + 1.
WRONG(skips_last_free_hook) {
  const Mobile &mobile = mobileOf(input);
  return onlyMoves(input, [&](const Move &move) { return move.to.index != mobile.freeHooks.back(); });
}

// Fills the list of free hooks from 0 and reads it from 1.
WRONG(skips_first_free_hook) {
  const Mobile &mobile = mobileOf(input);
  return onlyMoves(input, [&](const Move &move) { return move.to.index != mobile.freeHooks.front(); });
}

// Stops one short in the preorder list of rods to move.
WRONG(skips_last_in_preorder) {
  return onlyMoves(input, [&](const Move &move) { return move.rod.preorder != input.n - 1; });
}

// Moves only rods that have a grandparent.
WRONG(keeps_rods_of_top) { return onlyMoves(input, [](const Move &move) { return move.parent.number != 1; }); }

// Moves only rods with nothing under them.
WRONG(moves_leaves_only) { return onlyMoves(input, [](const Move &move) { return move.rod.size == 1; }); }

// Thinks bottom rods too light to matter.
WRONG(moves_loaded_only) { return onlyMoves(input, [](const Move &move) { return move.rod.size > 1; }); }

// Hangs the rod only from rods with both ends free.
WRONG(lands_on_leaves_only) { return onlyMoves(input, [](const Move &move) { return move.target.size == 1; }); }

// Looks at the right hook only when the left one is taken.
WRONG(right_hook_in_else) {
  return onlyMoves(input, [](const Move &move) { return move.to.side == 0 || move.target.size > 1; });
}

// Forbids a move to the other end of the same parent.
WRONG(not_same_parent) {
  return onlyMoves(input, [](const Move &move) { return move.target.number != move.parent.number; });
}

// Tests ancestry both ways, so rules out the free hooks of rods above.
WRONG(not_onto_ancestors) {
  return onlyMoves(input, [](const Move &move) { return move.target.number != move.fork.number; });
}

// Marks the parent's whole subtree as moving, apart from the parent itself.
WRONG(not_under_sibling) {
  return onlyMoves(input, [](const Move &move) {
    return move.fork.number != move.parent.number || move.target.number == move.parent.number;
  });
}

// The preorder range of the moved rods is one too long.
WRONG(not_onto_next_in_preorder) {
  return onlyMoves(input, [](const Move &move) { return move.target.preorder != move.rod.preorder + move.rod.size; });
}

// Takes the rods under a rod to have the numbers that follow its own.
WRONG(subtree_by_number_range) {
  return onlyMoves(input, [](const Move &move) {
    return move.target.number < move.rod.number || move.target.number >= move.rod.number + move.rod.size;
  });
}

// Avoids cycles by hanging a rod only from one with a lower number.
WRONG(lower_numbered_targets) {
  return onlyMoves(input, [](const Move &move) { return move.target.number < move.rod.number; });
}

// Avoids cycles by never hanging a rod from a deeper one.
WRONG(never_deeper_targets) {
  return onlyMoves(input, [](const Move &move) { return move.target.depth <= move.rod.depth; });
}

// Tells the old hook from the new by its side alone.
WRONG(must_change_side) { return onlyMoves(input, [](const Move &move) { return move.to.side != move.from.side; }); }

// Tells the old hook from the new by the weight of its decoration.
WRONG(hooks_named_by_weight) {
  return onlyMoves(input, [](const Move &move) { return move.to.weight != move.from.weight; });
}

// Takes rods of equal load to be interchangeable.
WRONG(one_rod_per_load) {
  const Mobile &mobile = mobileOf(input);
  return onlyRods(input, firstOfEach(numbers(2, input.n), [&](int rod) { return mobile.rods[rod].load; }));
}

// Takes free hooks of equal depth and excess to be interchangeable.
WRONG(one_hook_per_depth_and_excess) {
  const Mobile &mobile = mobileOf(input);
  return onlyHooks(input, firstOfEach(mobile.freeHooks, [&](int hook) {
    return std::pair(mobile.depthOf(mobile.hooks[hook]), mobile.hooks[hook].excess);
  }));
}

// Resets the best total inside the loop over rods.
WRONG(best_reset_for_each_rod) { return onlyRods(input, {input.n}); }

// Does not free a hook again after a trial that sets a new best.
WRONG(best_hook_stays_taken) {
  const Moves &moves = movesOf(input);
  std::vector<bool> taken(moves.mobile.hooks.size());
  Total least = moves.mobile.total;
  for (int rod = 2; rod <= input.n; rod++) {
    if (moves.rodBest[rod] >= least) continue;
    for (int hook : moves.mobile.freeHooks) {
      if (taken[hook] || moves.after(rod, hook) >= least) continue;
      least = moves.after(rod, hook);
      taken[hook] = true;
    }
  }
  return least;
}

// Stamps the moved rods with the low byte of the trial's number, and never clears the stamps.
WRONG(byte_stamps) {
  const Mobile &mobile = mobileOf(input);
  std::vector<int> stamps(input.n);
  Total least = mobile.total;
  for (int rod = 2; rod <= input.n; rod++) {
    const Branch &moved = mobile.rods[rod];
    std::fill_n(stamps.begin() + moved.preorder, moved.size, rod % 256);
    if (movesOf(input).rodBest[rod] != movesOf(input).answer) continue;
    for (int hook : mobile.freeHooks)
      if (stamps[mobile.rods[mobile.hooks[hook].rod].preorder] != rod % 256)
        least = std::min(least, movesOf(input).after(rod, hook));
  }
  return least;
}

// Does not clear the marks of the rod tried just before.
WRONG(previous_marks_remain) {
  const Mobile &mobile = mobileOf(input);
  return onlyMoves(input, [&](const Move &move) {
    return move.rod.number == 2 || !mobile.hooks[mobile.rods[move.rod.number - 1].hanger].holds(move.to);
  });
}

// The preorder range of the moved rods starts one too early.
WRONG(not_onto_previous_in_preorder) {
  return onlyMoves(input, [](const Move &move) { return move.target.preorder != move.rod.preorder - 1; });
}

// Holds sets of rods in words of 64 bits, and leaves the last, partly filled word out of a scan.
WRONG(skips_partial_word) {
  return onlyMoves(input, [&](const Move &move) { return input.n < 64 || move.target.number < input.n / 64 * 64; });
}

// The two climbs to the fork step before they compare, so the parent is confused with its sibling.
WRONG(not_onto_parents_sibling) {
  return onlyMoves(input, [](const Move &move) {
    return move.target.parent != move.parent.parent || move.target.number == move.parent.number;
  });
}

// Avoids cycles by hanging a rod only from a heavier or a higher one.
WRONG(heavier_or_higher_targets) {
  return onlyMoves(input, [](const Move &move) {
    return move.target.load >= move.rod.load || move.target.depth <= move.rod.depth;
  });
}

// Of two rods under one parent, moves only the one on the heavier end.
WRONG(heavier_sibling_only) {
  const Mobile &mobile = mobileOf(input);
  return onlyMoves(input, [&](const Move &move) {
    return move.from.excess >= 0 || !mobile.hooks[move.from.other].below;
  });
}

// Takes rods of equal load, depth and parent's imbalance to be interchangeable.
WRONG(one_rod_per_signature) {
  const Mobile &mobile = mobileOf(input);
  return onlyRods(input, firstOfEach(numbers(2, input.n), [&](int number) {
    const Branch &rod = mobile.rods[number];
    return std::tuple(rod.load, rod.depth, mobile.hooks[rod.hanger].excess);
  }));
}

// Takes rods of equal load whose removal changes the total equally to be interchangeable.
WRONG(one_rod_per_load_and_removal) {
  const Moves &moves = movesOf(input);
  return onlyRods(input, firstOfEach(numbers(2, input.n), [&](int rod) {
    return std::pair(moves.mobile.rods[rod].load, moves.liftChange[rod]);
  }));
}

// Takes two rods of equal load under one parent to be mirror images, whatever they hang from, and moves only the left.
WRONG(one_of_equal_siblings) {
  const Mobile &mobile = mobileOf(input);
  return onlyMoves(input, [&](const Move &move) {
    return move.from.side == 0 || mobile.rods[mobile.hooks[move.from.other].below].load != move.rod.load;
  });
}

// The scan of the preorder range after the moved rods stops before the last rod's right hook.
WRONG(skips_last_hook_in_preorder) {
  return onlyMoves(input, [&](const Move &move) { return move.target.preorder < input.n - 1 || move.to.side == 0; });
}

// The table of ancestor jumps has 10 levels, so finds no fork for two rods 1024 or more levels apart.
WRONG(jump_table_one_level_short) {
  return onlyMoves(input, [](const Move &move) { return std::abs(move.rod.depth - move.target.depth) < 1024; });
}
