// The right way to price a move, in pieces that each wrong solution uses, skips or replaces.
#pragma once
#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <vector>

#include "input.h"

namespace held_out {

using Cost = long long;

constexpr int ROOT = 1;
constexpr int LEFT = 0;
constexpr int RIGHT = 1;
constexpr Cost UNREACHED = 1'000'000'000'000'000'000;

// The ring under the decoration at one end of a rod.
struct Hook {
  int rod;
  int side;
};

// A tilt is the left load less the right load. This is the tilt after adding `weight` to one side.
inline Cost loaded(Cost tilt, int side, Cost weight) { return side == LEFT ? tilt + weight : tilt - weight; }

// How much a rod's imbalance grows when `weight` is added to one side.
inline Cost growth(Cost tilt, int side, Cost weight) { return std::abs(loaded(tilt, side, weight)) - std::abs(tilt); }

inline bool isHeavier(Cost tilt, int side) { return side == LEFT ? tilt > 0 : tilt < 0; }

// The vectors of per-rod facts are indexed by rod number. Entry 0 stands for no rod.
struct Mobile {
  int n;
  const std::vector<Rod> &rods;
  std::vector<Hook> hanger;
  std::vector<int> depth, size, position;
  std::vector<Cost> weight, tilt;
  Cost cost = 0;
  std::vector<int> preorder;
  // Both in input order.
  std::vector<int> movable;
  std::vector<Hook> freeHooks;

  explicit Mobile(const Input &input)
      : n(input.n), rods(input.rods), hanger(n + 1), depth(n + 1), size(n + 1), position(n + 1) {
    visit(ROOT);
    weigh({preorder.rbegin(), preorder.rend()});
    for (int rod = ROOT; rod <= n; rod++) {
      if (rod != ROOT) movable.push_back(rod);
      for (int side : {LEFT, RIGHT})
        if (!below({rod, side})) freeHooks.push_back({rod, side});
    }
  }

  int parent(int rod) const { return hanger[rod].rod; }
  int below(Hook hook) const { return rods[hook.rod].below[hook.side]; }
  Cost load(Hook hook) const { return rods[hook.rod].weight[hook.side] + weight[below(hook)]; }

  // Whether `rod` is `top` or hangs somewhere under it.
  bool contains(int top, int rod) const {
    return position[top] <= position[rod] && position[rod] < position[top] + size[top];
  }

  // Sets the weights, tilts and cost, which are right if every rod comes after those under it.
  void weigh(const std::vector<int> &order) {
    weight.assign(n + 1, 0);
    tilt.assign(n + 1, 0);
    cost = 0;
    for (int rod : order) {
      weight[rod] = load({rod, LEFT}) + load({rod, RIGHT});
      tilt[rod] = load({rod, LEFT}) - load({rod, RIGHT});
      cost += std::abs(tilt[rod]);
    }
  }

 private:
  void visit(int rod) {
    position[rod] = static_cast<int>(preorder.size());
    preorder.push_back(rod);
    size[rod] = 1;
    for (int side : {LEFT, RIGHT}) {
      const int child = below({rod, side});
      if (!child) continue;
      hanger[child] = {rod, side};
      depth[child] = depth[rod] + 1;
      visit(child);
      size[rod] += size[child];
    }
  }
};

// A mobile with one rod taken off. `cost` still counts the imbalances within the piece in hand.
struct Detached {
  const Mobile &mobile;
  int rod;
  Cost weight;
  Cost cost;
  std::vector<Cost> tilt;

  Detached(const Mobile &whole, int taken)
      : mobile(whole), rod(taken), weight(whole.weight[taken]), cost(whole.cost), tilt(whole.tilt),
        costAbove(whole.n + 1), forks(whole.n + 1) {
    for (Hook up = mobile.hanger[rod]; up.rod; up = mobile.hanger[up.rod]) {
      cost += growth(tilt[up.rod], up.side, -weight);
      tilt[up.rod] = loaded(tilt[up.rod], up.side, -weight);
      forks[up.rod] = up.rod;
    }
    costAbove[ROOT] = cost;
    for (int index = 1; index < mobile.n; index++) {
      const int next = mobile.preorder[index];
      costAbove[next] = costAt(mobile.hanger[next]);
      if (!forks[next]) forks[next] = forks[mobile.parent(next)];
    }
  }

  // The total once the piece's weight is added at `hook`, free or not.
  Cost costAt(Hook hook) const { return costAbove[hook.rod] + growth(tilt[hook.rod], hook.side, weight); }

  // The lowest rod that carries the piece both before the move and after it.
  int fork(Hook hook) const { return forks[hook.rod]; }

  // The rod still under `hook`, or 0.
  int below(Hook hook) const { return mobile.below(hook) == rod ? 0 : mobile.below(hook); }

  bool holds(Hook hook) const { return mobile.contains(rod, hook.rod); }

  // The least `price(hook)` over those of `hooks` that are not on the piece itself.
  template <class Price> Cost cheapest(const std::vector<Hook> &hooks, Price price) const {
    Cost best = UNREACHED;
    for (Hook hook : hooks)
      if (!holds(hook)) best = std::min<Cost>(best, price(hook));
    return best;
  }

  Cost cheapest(const std::vector<Hook> &hooks) const {
    return cheapest(hooks, [this](Hook hook) { return costAt(hook); });
  }

  Cost cheapest() const { return cheapest(mobile.freeHooks); }

 private:
  std::vector<Cost> costAbove;
  std::vector<int> forks;
};

// The total after one move, in time proportional to the depth. UNREACHED if the hook is on the piece itself.
inline Cost costOfMove(const Mobile &mobile, int rod, Hook hook) {
  if (mobile.contains(rod, hook.rod)) return UNREACHED;
  const Cost weight = mobile.weight[rod];
  Cost cost = mobile.cost;
  Hook from = mobile.hanger[rod];
  while (from.rod != hook.rod) {
    const bool losing = mobile.depth[from.rod] > mobile.depth[hook.rod];
    Hook &lower = losing ? from : hook;
    cost += growth(mobile.tilt[lower.rod], lower.side, losing ? -weight : weight);
    lower = mobile.hanger[lower.rod];
  }
  return from.side == hook.side ? cost : cost + growth(mobile.tilt[hook.rod], hook.side, 2 * weight);
}

// The least of the unmoved total and `search(piece)` for each of `rods`.
template <class Search> Cost bestOver(const Mobile &mobile, const std::vector<int> &rods, Search search) {
  Cost best = mobile.cost;
  for (int rod : rods) best = std::min<Cost>(best, search(Detached(mobile, rod)));
  return best;
}

// The best total when one of `rods` may move to one of `hooks`.
inline Cost bestAmong(const Mobile &mobile, const std::vector<int> &rods, const std::vector<Hook> &hooks) {
  return bestOver(mobile, rods, [&](const Detached &piece) { return piece.cheapest(hooks); });
}

inline Cost bestMoving(const Mobile &mobile, const std::vector<int> &rods) {
  return bestAmong(mobile, rods, mobile.freeHooks);
}

// The best total when every legal move is priced by `price(piece, hook)`.
template <class Price> Cost bestPriced(const Mobile &mobile, Price price) {
  return bestOver(mobile, mobile.movable, [&](const Detached &piece) {
    return piece.cheapest(mobile.freeHooks, [&](Hook hook) { return price(piece, hook); });
  });
}

// The best total over the legal moves that pass `allowed(piece, hook)`.
template <class Allowed> Cost bestAllowed(const Mobile &mobile, Allowed allowed) {
  return bestPriced(mobile, [&](const Detached &piece, Hook hook) {
    return allowed(piece, hook) ? piece.costAt(hook) : UNREACHED;
  });
}

inline Cost rightAnswer(const Mobile &mobile) { return bestMoving(mobile, mobile.movable); }

template <class Item, class Keep> std::vector<Item> filtered(const std::vector<Item> &items, Keep keep) {
  std::vector<Item> kept;
  for (const Item &item : items)
    if (keep(item)) kept.push_back(item);
  return kept;
}

template <class Item> std::vector<Item> firstOf(std::vector<Item> items, std::size_t count) {
  items.resize(std::min(items.size(), count));
  return items;
}

// Lowest key first, with ties in their given order.
template <class Item, class Key> std::vector<Item> sortedBy(std::vector<Item> items, Key key) {
  std::stable_sort(items.begin(), items.end(), [&](const Item &a, const Item &b) { return key(a) < key(b); });
  return items;
}

}  // namespace held_out
