// Heuristics that spend a fixed effort: random samples, work limits, and local or coarse searches.
#include <algorithm>
#include <cstddef>
#include <random>
#include <vector>

#include "mobile.h"

using namespace held_out;

namespace {

template <class Item> Item pick(const std::vector<Item> &items, std::mt19937 &random) {
  return items[random() % items.size()];
}

std::vector<int> lightestFirst(const Mobile &mobile) {
  return sortedBy(mobile.movable, [&](int rod) { return mobile.weight[rod]; });
}

// The entries of `rods` with an index from `first` to `last`, both clamped to the list.
std::vector<int> slice(const std::vector<int> &rods, int first, int last) {
  return {rods.begin() + std::max(first, 0), rods.begin() + std::min(last + 1, static_cast<int>(rods.size()))};
}

}  // namespace

// Tries 600 randomly drawn hooks for each rod.
WRONG(random_hooks) {
  const Mobile mobile(input);
  std::mt19937 random(2005);
  std::vector<Hook> drawn(600);
  return bestOver(mobile, mobile.movable, [&](const Detached &piece) {
    for (Hook &hook : drawn) hook = pick(mobile.freeHooks, random);
    return piece.cheapest(drawn);
  });
}

// Moves 1500 randomly drawn rods, repeats and all.
WRONG(random_rods) {
  const Mobile mobile(input);
  if (mobile.movable.empty()) return mobile.cost;
  std::mt19937 random(12345);
  std::vector<int> drawn(1500);
  for (int &rod : drawn) rod = pick(mobile.movable, random);
  return bestMoving(mobile, drawn);
}

// Walks to the ceiling for every move, in input order, and prints its best after 300 million steps.
WRONG(step_budget) {
  const Mobile mobile(input);
  Cost steps = 0;
  return bestAllowed(mobile, [&](const Detached &piece, Hook hook) {
    steps += mobile.depth[piece.rod] + mobile.depth[hook.rod];
    return steps <= 300'000'000;
  });
}

// Tries rods from the top level down, and stops after 150 in a row bring no improvement.
WRONG(stops_when_progress_stalls) {
  const Mobile mobile(input);
  Cost best = mobile.cost;
  int stalled = 0;
  for (int rod : sortedBy(mobile.movable, [&](int candidate) { return mobile.depth[candidate]; })) {
    const Cost cost = Detached(mobile, rod).cheapest();
    stalled = cost < best ? 0 : stalled + 1;
    best = std::min(best, cost);
    if (stalled == 150) break;
  }
  return best;
}

// Narrows the pieces, in order of weight, to 40 by ternary search, as if the total had one valley.
WRONG(ternary_search_on_weight) {
  const Mobile mobile(input);
  const std::vector<int> rods = lightestFirst(mobile);
  const auto costOf = [&](int index) { return Detached(mobile, rods[index]).cheapest(); };
  int first = 0;
  int last = static_cast<int>(rods.size()) - 1;
  while (last - first >= 40) {
    const int third = (last - first) / 3;
    if (costOf(first + third) < costOf(last - third)) last -= third;
    else first += third;
  }
  return bestMoving(mobile, slice(rods, first, last));
}

// Tries every eighth piece in order of weight, then the 50 on either side of the best of those.
WRONG(coarse_then_fine) {
  const Mobile mobile(input);
  const std::vector<int> rods = lightestFirst(mobile);
  Cost best = UNREACHED;
  int centre = 0;
  for (int index = static_cast<int>(rods.size()) - 1; index >= 0; index -= 8) {
    const Cost cost = Detached(mobile, rods[index]).cheapest();
    if (cost >= best) continue;
    best = cost;
    centre = index;
  }
  return bestMoving(mobile, slice(rods, centre - 50, centre + 50));
}

// Improves the rod by steps to its parent, children or sibling, from 40 random starts.
WRONG(hill_climbing_on_rods) {
  const Mobile mobile(input);
  if (mobile.movable.empty()) return mobile.cost;
  std::mt19937 random(7);
  std::vector<Cost> known(mobile.n + 1, -1);
  const auto costOf = [&](int rod) {
    if (known[rod] < 0) known[rod] = rod <= ROOT ? UNREACHED : Detached(mobile, rod).cheapest();
    return known[rod];
  };
  Cost best = mobile.cost;
  for (int start = 0; start < 40; start++) {
    int next = pick(mobile.movable, random);
    for (int rod = 0; rod != next;) {
      rod = next;
      const Hook old = mobile.hanger[rod];
      const int sibling = mobile.below({old.rod, 1 - old.side});
      for (int neighbour : {old.rod, mobile.below({rod, LEFT}), mobile.below({rod, RIGHT}), sibling})
        if (costOf(neighbour) < costOf(next)) next = neighbour;
    }
    best = std::min(best, costOf(next));
  }
  return best;
}

// Anneals for 6000 steps, each of which redraws either the rod or the hook.
WRONG(annealing_on_moves) {
  const Mobile mobile(input);
  if (mobile.movable.empty()) return mobile.cost;
  std::mt19937 random(42);
  int rod = pick(mobile.movable, random);
  Hook hook = pick(mobile.freeHooks, random);
  Cost current = costOfMove(mobile, rod, hook);
  Cost best = std::min(mobile.cost, current);
  constexpr int STEPS = 6000;
  for (int left = STEPS; left > 0; left--) {
    const int nextRod = left % 2 ? pick(mobile.movable, random) : rod;
    const Hook nextHook = left % 2 ? hook : pick(mobile.freeHooks, random);
    const Cost cost = costOfMove(mobile, nextRod, nextHook);
    const Cost tolerance = mobile.cost * left / (10 * STEPS);
    if (cost > current + static_cast<Cost>(random() % (tolerance + 1))) continue;
    rod = nextRod;
    hook = nextHook;
    current = cost;
    best = std::min(best, cost);
  }
  return best;
}

// Is exact up to 200 rods. Beyond that, finds the best hook of every tenth rod and offers only those to all rods.
WRONG(hooks_learned_from_some_rods) {
  const Mobile mobile(input);
  if (mobile.n <= 200) return rightAnswer(mobile);
  std::vector<Hook> learned;
  for (std::size_t index = 0; index < mobile.movable.size(); index += 10) {
    const Detached piece(mobile, mobile.movable[index]);
    const auto legal = filtered(mobile.freeHooks, [&](Hook hook) { return !piece.holds(hook); });
    const auto cheaper = [&](Hook a, Hook b) { return piece.costAt(a) < piece.costAt(b); };
    learned.push_back(*std::min_element(legal.begin(), legal.end(), cheaper));
  }
  return bestAmong(mobile, mobile.movable, learned);
}
