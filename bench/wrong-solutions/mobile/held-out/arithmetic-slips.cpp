// Slips in working out a total: narrow types, bad starting values, short arrays and wrong formulas.
#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <vector>

#include "mobile.h"

using namespace held_out;

// Keeps totals in a signed 32-bit integer.
WRONG(total_in_int) {
  const Mobile mobile(input);
  const auto wrapped = [](Cost cost) { return static_cast<std::int32_t>(static_cast<std::uint32_t>(cost)); };
  const Cost best = bestPriced(mobile, [&](const Detached &piece, Hook hook) { return wrapped(piece.costAt(hook)); });
  return std::min<Cost>(best, wrapped(mobile.cost));
}

// Saves memory by storing subtree weights in 16 unsigned bits for the moves.
WRONG(moved_weight_in_short) {
  Mobile mobile(input);
  for (Cost &weight : mobile.weight) weight = static_cast<std::uint16_t>(weight);
  return rightAnswer(mobile);
}

// Keeps the best total in a float.
WRONG(best_in_float) { return static_cast<Cost>(static_cast<float>(rightAnswer(Mobile(input)))); }

// Starts the minimum at 0x3f3f3f3f, which an answer can exceed.
WRONG(infinity_too_small) { return std::min<Cost>(0x3f3f3f3f, rightAnswer(Mobile(input))); }

// Uses 0 for "no best yet", so a perfect balance is overwritten by whatever is tried next.
WRONG(zero_means_unset) {
  const Mobile mobile(input);
  Cost best = mobile.cost;
  for (int rod : mobile.movable) {
    const Detached piece(mobile, rod);
    for (Hook hook : mobile.freeHooks)
      if (!piece.holds(hook) && (best == 0 || piece.costAt(hook) < best)) best = piece.costAt(hook);
  }
  return best;
}

// Has arrays of 2000 entries for rods numbered from 1.
WRONG(arrays_one_short) { return input.n >= 2000 ? CRASH : rightAnswer(Mobile(input)); }

// Keeps the path from the ceiling in 1000 entries, expecting at most half the rods on it.
WRONG(path_buffer_too_short) {
  const Mobile mobile(input);
  return *std::max_element(mobile.depth.begin(), mobile.depth.end()) >= 1000 ? CRASH : rightAnswer(mobile);
}

// Sums weights from rod N down to rod 1, assuming that a rod's number exceeds its parent's.
WRONG(assumes_parents_come_first) {
  Mobile mobile(input);
  mobile.weigh(sortedBy(mobile.preorder, [](int rod) { return -rod; }));
  return rightAnswer(mobile);
}

// Stores the imbalance of the old parent without its sign after detaching, so it seems to lean left.
WRONG(old_parent_loses_sign) {
  const Mobile mobile(input);
  return bestPriced(mobile, [&](const Detached &piece, Hook hook) {
    const Hook old = mobile.hanger[piece.rod];
    if (piece.fork(hook) != old.rod) return piece.costAt(hook);
    const Cost tilt = piece.tilt[old.rod];
    const int side = 1 - old.side;
    return piece.costAt(hook) - growth(tilt, side, piece.weight) + growth(std::abs(tilt), side, piece.weight);
  });
}

// Prices the loss and the gain at the fork apart, each against the original tilt.
WRONG(fork_changes_priced_apart) {
  const Mobile mobile(input);
  return bestPriced(mobile, [&](const Detached &piece, Hook hook) {
    const int fork = piece.fork(hook);
    const int left = mobile.below({fork, LEFT});
    const int side = left && mobile.contains(left, piece.rod) ? RIGHT : LEFT;
    return piece.costAt(hook) - growth(piece.tilt[fork], side, piece.weight) +
           growth(mobile.tilt[fork], side, piece.weight);
  });
}
