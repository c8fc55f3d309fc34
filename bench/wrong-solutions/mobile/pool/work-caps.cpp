// Searches that save time by caps, samples or local search.
#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <random>
#include <vector>

#include "moves.h"

// The most rods in an input of the small subtask.
constexpr int SMALL_RODS = 200;

static int distance(const Move &move) { return move.parent.depth + move.target.depth - 2 * move.fork.depth; }

static int draw(std::minstd_rand &random, const std::vector<int> &items) { return items[random() % items.size()]; }

// `count` draws from the items, with repeats.
static std::vector<int> sample(const std::vector<int> &items, int count) {
  std::minstd_rand random;
  std::vector<int> drawn;
  while (!items.empty() && count--) drawn.push_back(draw(random, items));
  return drawn;
}

static std::vector<int> everyNth(const std::vector<int> &items, int stride) {
  std::vector<int> kept;
  for (int at = 0; at < int(items.size()); at += stride) kept.push_back(items[at]);
  return kept;
}

static std::vector<int> rodsByLoad(const Input &input) {
  return lowestRods(input, input.n, [](const Branch &rod) { return rod.load; });
}

// Tries the rods in order until `patience` of them in a row bring nothing better.
static Total untilStale(const Input &input, const std::vector<int> &rods, int patience) {
  const Moves &moves = movesOf(input);
  Total least = moves.mobile.total;
  int stale = 0;
  for (int rod : rods) {
    stale = moves.rodBest[rod] < least ? 0 : stale + 1;
    if (stale == patience) break;
    least = std::min(least, moves.rodBest[rod]);
  }
  return least;
}

// Runs search(random, rod, hook) from `starts` random pairs of a rod and a free hook, and keeps the least total.
template <class Search> static Total fromRandomStarts(const Input &input, int starts, Search search) {
  const Moves &moves = movesOf(input);
  std::minstd_rand random;
  Total least = moves.mobile.total;
  while (starts-- && least > moves.answer) {
    const int rod = 2 + random() % (input.n - 1), hook = draw(random, moves.mobile.freeHooks);
    least = std::min(least, search(random, rod, hook));
  }
  return least;
}

// Seeks the new hook only in the top 15 levels.
WRONG(targets_in_top_15_levels) { return onlyMoves(input, [](const Move &move) { return move.target.depth < 15; }); }

// Moves only rods in the top 1000 levels.
WRONG(rods_in_top_1000_levels) { return onlyMoves(input, [](const Move &move) { return move.rod.depth < 1000; }); }

// Tries only moves across rods in the top 10 levels.
WRONG(forks_in_top_10_levels) { return onlyMoves(input, [](const Move &move) { return move.fork.depth < 10; }); }

// Moves a rod at most 20 rods away.
WRONG(distance_up_to_20) { return onlyMoves(input, [](const Move &move) { return distance(move) <= 20; }); }

// Moves a rod at most 1000 rods away.
WRONG(distance_up_to_1000) { return onlyMoves(input, [](const Move &move) { return distance(move) <= 1000; }); }

// Seeks the fork at most 100 rods above the moved one.
WRONG(climbs_up_to_100) {
  return onlyMoves(input, [](const Move &move) { return move.rod.depth - move.fork.depth <= 100; });
}

// Seeks the new hook at most 12 rods under the fork.
WRONG(drops_up_to_12) {
  return onlyMoves(input, [](const Move &move) { return move.target.depth - move.fork.depth <= 12; });
}

// Moves at most 500 rods at once.
WRONG(moves_up_to_500_rods) { return onlyMoves(input, [](const Move &move) { return move.rod.size <= 500; }); }

// Moves at most 1000 rods at once.
WRONG(moves_up_to_1000_rods) { return onlyMoves(input, [](const Move &move) { return move.rod.size <= 1000; }); }

// Above 200 rods, moves only bottom rods, rods with two under them, and their children.
WRONG(chain_ends_only_when_large) {
  const auto branches = [&](const Branch &rod) {
    return input.rods[rod.number].below[0] && input.rods[rod.number].below[1];
  };
  return onlyMoves(input, [&](const Move &move) {
    return input.n <= SMALL_RODS || move.rod.size == 1 || branches(move.rod) || branches(move.parent);
  });
}

// Above 200 rods, moves weight only from the heavier side of rod 1 to the lighter.
WRONG(exact_only_when_small) {
  return onlyMoves(input, [&](const Move &move) {
    return input.n <= SMALL_RODS || (move.fork.number == 1 && move.losing.excess > 0);
  });
}

// Weighs the whole mobile for each move, and stops after 2 * 10^9 rod visits.
WRONG(cubic_until_work_cap) {
  return onlyMoves(input, [&](const Move &move) {
    return 1LL * (move.rod.number - 1) * (input.n + 1) * input.n <= 2000000000;
  });
}

// Climbs to the top for each move, from rod N down, and stops after 5 * 10^8 steps.
WRONG(climbing_until_work_cap) {
  const Mobile &mobile = mobileOf(input);
  long long hookDepths = 0, work = 0;
  for (int hook : mobile.freeHooks) hookDepths += mobile.depthOf(mobile.hooks[hook]) + 1;
  std::vector<int> rods;
  for (int rod = input.n; rod >= 2 && work < 500000000; rod--) {
    rods.push_back(rod);
    work += hookDepths + mobile.rods[rod].depth * (input.n + 1);
  }
  return onlyRods(input, rods);
}

// Moves 3000 rods drawn at random.
WRONG(random_rods) { return onlyRods(input, sample(numbers(2, input.n), 3000)); }

// Tries 1000 free hooks drawn at random.
WRONG(random_hooks) { return onlyHooks(input, sample(mobileOf(input).freeHooks, 1000)); }

// Tries 100000 moves drawn at random.
WRONG(random_moves) {
  const Moves &moves = movesOf(input);
  return fromRandomStarts(input, 100000, [&](std::minstd_rand &, int rod, int hook) {
    return moves.after(rod, hook);
  });
}

// Steps through the free hooks with a stride that leaves at most about 1000.
WRONG(strided_hooks) { return onlyHooks(input, everyNth(mobileOf(input).freeHooks, 1 + input.n / 1000)); }

// Tries every 16th rod in order of load, then the rods around the best of them.
WRONG(coarse_then_fine) {
  const Moves &moves = movesOf(input);
  const std::vector<int> rods = rodsByLoad(input);
  const int last = input.n - 2;
  const auto totalAt = [&](int at) { return moves.rodBest[rods[at]]; };
  return leastOf(input, lowest(1, everyNth(numbers(0, last), 16), totalAt), [&](int middle) {
    return leastOf(input, numbers(std::max(0, middle - 16), std::min(last, middle + 16)), totalAt);
  });
}

// Takes a rod's best total to fall and then rise with its load.
WRONG(ternary_search_on_load) {
  const Moves &moves = movesOf(input);
  const std::vector<int> rods = rodsByLoad(input);
  int low = 0, high = rods.size();
  while (high - low > 30) {
    const int third = (high - low) / 3;
    if (moves.rodBest[rods[low + third]] < moves.rodBest[rods[high - third]]) high -= third;
    else low += third;
  }
  return onlyRods(input, {rods.begin() + low, rods.begin() + high});
}

// Stops once 500 rods in a row bring nothing better.
WRONG(gives_up_after_500_rods) { return untilStale(input, numbers(2, input.n), 500); }

// Tries the best removals first, and stops once 50 in a row bring nothing better.
WRONG(gives_up_on_poor_removals) {
  const Moves &moves = movesOf(input);
  const auto removal = [&](const Branch &rod) { return moves.liftChange[rod.number]; };
  return untilStale(input, lowestRods(input, input.n, removal), 50);
}

// From 10 random starts, picks the best hook for the rod and the best rod for the hook, three times.
WRONG(alternating_choice) {
  const Moves &moves = movesOf(input);
  const std::vector<int> rods = numbers(2, input.n);
  return fromRandomStarts(input, 10, [&](std::minstd_rand &, int rod, int hook) {
    for (int round = 0; round < 3; round++) {
      hook = lowest(1, moves.mobile.freeHooks, [&](int to) { return moves.after(rod, to); }).front();
      rod = lowest(1, rods, [&](int moved) { return moves.after(moved, hook); }).front();
    }
    return moves.after(rod, hook);
  });
}

// Anneals 5 times for 10000 steps, each of which redraws the rod or the hook.
WRONG(annealing) {
  const Moves &moves = movesOf(input);
  return fromRandomStarts(input, 5, [&](std::minstd_rand &random, int rod, int hook) {
    Total current = moves.after(rod, hook), least = current;
    double heat = MAX_WEIGHT;
    for (int step = 0; step < 10000; step++, heat *= 0.9993) {
      const int nextRod = step % 2 ? 2 + random() % (input.n - 1) : rod;
      const int nextHook = step % 2 ? hook : draw(random, moves.mobile.freeHooks);
      const Total total = moves.after(nextRod, nextHook);
      if (total - current > -heat * std::log(1.0 * random() / random.max())) continue;
      rod = nextRod;
      hook = nextHook;
      current = total;
      least = std::min(least, total);
    }
    return least;
  });
}

// Starts from the 20 heaviest rods, and steps to a parent or child while that has a better move.
WRONG(climbs_over_neighbour_rods) {
  const Moves &moves = movesOf(input);
  return leastOf(input, lowestRods(input, 20, [](const Branch &rod) { return -rod.load; }), [&](int rod) {
    for (int last = 0; rod != last;) {
      last = rod;
      for (int next : {moves.mobile.rods[last].parent, input.rods[last].below[0], input.rods[last].below[1]})
        if (moves.rodBest[next] < moves.rodBest[rod]) rod = next;
    }
    return moves.rodBest[rod];
  });
}

// Goes down from the top, and skips all the rods under one whose best move is a tenth above the unmoved total.
WRONG(abandons_poor_subtrees) {
  const Moves &moves = movesOf(input);
  std::vector<int> rods;
  for (int index = 1; index <= 2 * input.n;) {
    const Hook &hook = moves.mobile.hooks[index];
    rods.push_back(hook.below);
    index = moves.rodBest[hook.below] > moves.mobile.total * 11 / 10 ? hook.end : index + 1;
  }
  return onlyRods(input, rods);
}

// Goes by rising load, and skips a rod until the load has grown by a thousandth, rounded down.
WRONG(thins_out_close_loads) {
  const Mobile &mobile = mobileOf(input);
  std::vector<int> rods;
  for (int rod : rodsByLoad(input))
    if (rods.empty() || mobile.rods[rod].load >= mobile.rods[rods.back()].load * 1001LL / 1000) rods.push_back(rod);
  return onlyRods(input, rods);
}
