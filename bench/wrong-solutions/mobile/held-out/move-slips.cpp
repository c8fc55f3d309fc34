// Slips in which moves are tried: legal ones left out, and illegal ones let in.
#include <algorithm>
#include <vector>

#include "mobile.h"

using namespace held_out;

// Forgets that moving nothing is allowed, unless no move exists.
WRONG(always_moves) {
  const Mobile mobile(input);
  Cost best = UNREACHED;
  for (int rod : mobile.movable) best = std::min(best, Detached(mobile, rod).cheapest());
  return best == UNREACHED ? mobile.cost : best;
}

// Covers moving nothing by hanging a rod back where it was, so a lone rod leaves the minimum unset.
WRONG(stays_only_by_rehanging) {
  const Mobile mobile(input);
  return mobile.movable.empty() ? UNREACHED : rightAnswer(mobile);
}

// Skips the whole of the old parent rod as a target, and so its other end.
WRONG(skips_old_parent) {
  const Mobile mobile(input);
  return bestAllowed(mobile, [&](const Detached &piece, Hook hook) { return hook.rod != mobile.parent(piece.rod); });
}

// Guards against cycles in both directions, so a rod never moves up to an ancestor of its parent.
WRONG(skips_higher_ancestors) {
  const Mobile mobile(input);
  return bestAllowed(mobile, [&](const Detached &piece, Hook hook) {
    return hook.rod == mobile.parent(piece.rod) || !mobile.contains(hook.rod, piece.rod);
  });
}

// Stops the loop over target rods before rod N.
WRONG(last_rod_is_no_target) {
  const Mobile mobile(input);
  return bestAllowed(mobile, [&](const Detached &, Hook hook) { return hook.rod < mobile.n; });
}

// Starts the loop over target rods at 2, like the loop over rods to move.
WRONG(top_rod_is_no_target) {
  const Mobile mobile(input);
  return bestAllowed(mobile, [](const Detached &, Hook hook) { return hook.rod != ROOT; });
}

// Numbers the rods from 0 but still starts moving them at index 2.
WRONG(second_rod_never_moves) {
  const Mobile mobile(input);
  return bestMoving(mobile, filtered(mobile.movable, [](int rod) { return rod > 2; }));
}

// Treats a subtree's preorder range as closed, which also bars the rod just after it.
WRONG(subtree_range_one_too_long) {
  const Mobile mobile(input);
  return bestAllowed(mobile, [&](const Detached &piece, Hook hook) {
    return mobile.position[hook.rod] != mobile.position[piece.rod] + mobile.size[piece.rod];
  });
}

// Collects free hooks with "else if", so a rod with two offers only its left one.
WRONG(one_free_hook_per_rod) {
  const Mobile mobile(input);
  return bestAllowed(mobile, [&](const Detached &, Hook hook) {
    return hook.side == LEFT || mobile.below({hook.rod, LEFT});
  });
}

// Bars the rods under the moved one but not that rod itself, whose weight then vanishes from the mobile.
WRONG(hangs_from_itself) {
  const Mobile mobile(input);
  return bestOver(mobile, mobile.movable, [&](const Detached &piece) {
    Cost best = piece.cheapest();
    for (int side : {LEFT, RIGHT})
      if (!mobile.below({piece.rod, side}))
        best = std::min(best, piece.cost + growth(piece.tilt[piece.rod], side, piece.weight));
    return best;
  });
}

// Never clears the marks that bar the moved subtree, so a subtree once moved is no target again.
WRONG(subtree_marks_not_cleared) {
  const Mobile mobile(input);
  std::vector<Hook> hooks = mobile.freeHooks;
  const std::vector<int> lastFirst(mobile.movable.rbegin(), mobile.movable.rend());
  return bestOver(mobile, lastFirst, [&](const Detached &piece) {
    hooks = filtered(hooks, [&](Hook hook) { return !piece.holds(hook); });
    return piece.cheapest(hooks);
  });
}

// Reads only N free hooks from its list, where there are N + 1.
WRONG(counts_n_free_hooks) {
  const Mobile mobile(input);
  const auto inPreorder = sortedBy(mobile.freeHooks, [&](Hook hook) { return mobile.position[hook.rod]; });
  return bestAmong(mobile, mobile.movable, firstOf(inPreorder, mobile.n));
}

// Looks for free hooks only on rods with nothing under either end.
WRONG(free_hooks_only_on_bottom_rods) {
  const Mobile mobile(input);
  return bestAllowed(mobile, [&](const Detached &, Hook hook) { return mobile.size[hook.rod] == 1; });
}
