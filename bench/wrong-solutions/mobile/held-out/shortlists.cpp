// Heuristics that choose some rods or some hooks beforehand, and try only those.
#include <algorithm>
#include <cstdlib>
#include <set>
#include <utility>
#include <vector>

#include "mobile.h"

using namespace held_out;

namespace {

// For each rod, the sum of `term(hook)` over the hooks on the way from the ceiling to it.
template <class Term> std::vector<Cost> sumsFromTop(const Mobile &mobile, Term term) {
  std::vector<Cost> sums(mobile.n + 1);
  for (int rod : mobile.preorder)
    if (rod != ROOT) sums[rod] = sums[mobile.parent(rod)] + term(mobile.hanger[rod]);
  return sums;
}

}  // namespace

// Moves only the 30 rods whose removal lowers the total most.
WRONG(best_removals_only) {
  const Mobile mobile(input);
  std::vector<Cost> costWithout(mobile.n + 1);
  for (int rod : mobile.movable) costWithout[rod] = Detached(mobile, rod).cost;
  return bestMoving(mobile, firstOf(sortedBy(mobile.movable, [&](int rod) { return costWithout[rod]; }), 30));
}

// Moves only the 400 heaviest pieces.
WRONG(heaviest_pieces_only) {
  const Mobile mobile(input);
  return bestMoving(mobile, firstOf(sortedBy(mobile.movable, [&](int rod) { return -mobile.weight[rod]; }), 400));
}

// Moves only rods that hang directly from one of the 100 worst balanced rods.
WRONG(children_of_worst_rods) {
  const Mobile mobile(input);
  const auto worst = firstOf(sortedBy(mobile.preorder, [&](int rod) { return -std::abs(mobile.tilt[rod]); }), 100);
  const std::set<int> parents(worst.begin(), worst.end());
  return bestMoving(mobile, filtered(mobile.movable, [&](int rod) { return parents.count(mobile.parent(rod)); }));
}

// Moves only the 150 pieces nearest in weight to half the imbalance of the top rod.
WRONG(pieces_that_level_the_top) {
  const Mobile mobile(input);
  const auto misfit = [&](int rod) { return std::abs(2 * mobile.weight[rod] - std::abs(mobile.tilt[ROOT])); };
  return bestMoving(mobile, firstOf(sortedBy(mobile.movable, misfit), 150));
}

// Never takes a rod from the lighter side of its parent.
WRONG(never_from_lighter_side) {
  const Mobile mobile(input);
  return bestMoving(mobile, filtered(mobile.movable, [&](int rod) {
    return !isHeavier(mobile.tilt[mobile.parent(rod)], 1 - mobile.hanger[rod].side);
  }));
}

// Moves only rods reached from the top with at most two turns to a lighter side.
WRONG(near_the_heavy_path) {
  const Mobile mobile(input);
  const auto turns = sumsFromTop(mobile, [&](Hook hook) { return isHeavier(mobile.tilt[hook.rod], 1 - hook.side); });
  return bestMoving(mobile, filtered(mobile.movable, [&](int rod) { return turns[rod] <= 2; }));
}

// Never moves a piece that holds more than two thirds of the rods.
WRONG(no_large_pieces) {
  const Mobile mobile(input);
  return bestMoving(mobile, filtered(mobile.movable, [&](int rod) { return 3 * mobile.size[rod] <= 2 * mobile.n; }));
}

// Takes pieces of equal weight and depth to be interchangeable, and moves only the first.
WRONG(one_piece_per_weight_and_depth) {
  const Mobile mobile(input);
  std::set<std::pair<Cost, int>> seen;
  return bestMoving(mobile, filtered(mobile.movable, [&](int rod) {
    return seen.emplace(mobile.weight[rod], mobile.depth[rod]).second;
  }));
}

// Tries only the 200 free hooks nearest the ceiling.
WRONG(highest_hooks_only) {
  const Mobile mobile(input);
  const auto byDepth = sortedBy(mobile.freeHooks, [&](Hook hook) { return mobile.depth[hook.rod]; });
  return bestAmong(mobile, mobile.movable, firstOf(byDepth, 200));
}

// Tries only the 100 free hooks where one more unit of weight would help most.
WRONG(hooks_ranked_by_unit_weight) {
  const Mobile mobile(input);
  const auto slope = [&](Hook hook) { return growth(mobile.tilt[hook.rod], hook.side, 1); };
  const auto above = sumsFromTop(mobile, slope);
  const auto ranked = sortedBy(mobile.freeHooks, [&](Hook hook) { return above[hook.rod] + slope(hook); });
  return bestAmong(mobile, mobile.movable, firstOf(ranked, 100));
}

// Never hangs the piece at the end of a rod that was already the heavier one.
WRONG(never_to_heavier_end) {
  const Mobile mobile(input);
  return bestAmong(mobile, mobile.movable, filtered(mobile.freeHooks, [&](Hook hook) {
    return !isHeavier(mobile.tilt[hook.rod], hook.side);
  }));
}

// Ranks hooks for each piece as if it had not been taken off, and prices only the best five exactly.
WRONG(hooks_ranked_before_detaching) {
  const Mobile mobile(input);
  return bestOver(mobile, mobile.movable, [&](const Detached &piece) {
    const auto added = [&](Hook hook) { return growth(mobile.tilt[hook.rod], hook.side, piece.weight); };
    const auto above = sumsFromTop(mobile, added);
    std::vector<Hook> chosen;
    const auto estimate = [&](Hook hook) { return above[hook.rod] + added(hook); };
    for (Hook hook : mobile.freeHooks) {
      if (piece.holds(hook) || (chosen.size() == 5 && estimate(hook) >= estimate(chosen.back()))) continue;
      chosen.push_back(hook);
      chosen = firstOf(sortedBy(std::move(chosen), estimate), 5);
    }
    return piece.cheapest(chosen);
  });
}
