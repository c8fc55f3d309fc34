// The shape and weights of a mobile, and a walk that prices every move of one rod.
#pragma once
#include <algorithm>
#include <cstdlib>
#include <vector>

#include "input.h"

using Total = long long;

constexpr int MAX_RODS = 2000, MAX_WEIGHT = 1000;

// One end of a rod with its decoration. Hooks are indexed in preorder, and hook 0 is the ceiling.
struct Hook {
  int index, rod, side, weight;
  // The rod that hangs here, or 0.
  int below;
  // The hook that this rod hangs from, the other end of this rod, and the first hook after all those under this one.
  int up, other, end;
  // What this end carries minus what the other end carries.
  int excess;

  bool holds(const Hook &hook) const { return index <= hook.index && hook.index < end; }
};

// A rod in its place. The load, size, height and cost count the rod and everything under it; rod 1 has depth 0.
struct Branch {
  int number, parent, hanger, hooks[2];
  int preorder, depth, size, height, load, imbalance;
  Total cost;
};

struct Mobile {
  int n;
  // Rod 0 stands for no rod, and is all zeros.
  std::vector<Branch> rods;
  std::vector<Hook> hooks;
  // In order of rod number, left before right.
  std::vector<int> freeHooks;
  Total total = 0;

  explicit Mobile(const Input &input) : n(input.n), rods(n + 1), hooks{{0, 0, 0, 0, 1, 0, 0, 2 * n + 1, 0}} {
    int placed = 0;
    place(input, 1, 0, placed);
    for (int number = 1; number <= n; number++)
      for (int hook : rods[number].hooks)
        if (!hooks[hook].below) freeHooks.push_back(hook);
    balance();
  }

  int carried(int hook) const { return hooks[hook].weight + rods[hooks[hook].below].load; }
  int loadOf(const Branch &rod) const { return carried(rod.hooks[0]) + carried(rod.hooks[1]); }
  int depthOf(const Hook &hook) const { return rods[hook.rod].depth; }

  // Works out the excesses and the total from the loads.
  void balance() {
    total = 0;
    for (int index = 1; index <= 2 * n; index++) {
      Hook &hook = hooks[index];
      hook.excess = carried(index) - carried(hook.other);
      total += std::max(hook.excess, 0);
    }
  }

private:
  void place(const Input &input, int number, int hanger, int &placed) {
    Branch &rod = rods[number];
    rod.number = number;
    rod.hanger = hanger;
    rod.parent = hooks[hanger].rod;
    rod.preorder = placed++;
    rod.depth = rod.parent ? rods[rod.parent].depth + 1 : 0;
    for (int side = 0; side < 2; side++) {
      const int index = rod.hooks[side] = hooks.size(), below = input.rods[number].below[side];
      hooks.push_back({index, number, side, input.rods[number].weight[side], below, hanger, 0, 0, 0});
      if (below) place(input, below, index, placed);
      hooks[index].end = hooks.size();
      rod.height = std::max(rod.height, rods[below].height + 1);
      rod.cost += rods[below].cost;
    }
    for (int side = 0; side < 2; side++) hooks[rod.hooks[side]].other = rod.hooks[1 - side];
    rod.size = placed - rod.preorder;
    rod.load = loadOf(rod);
    rod.imbalance = std::abs(carried(rod.hooks[0]) - carried(rod.hooks[1]));
    rod.cost += rod.imbalance;
  }
};

// How a rod's imbalance changes when `shift` is added to an end that has this excess.
inline int changeOf(int excess, int shift) { return std::abs(excess + shift) - std::abs(excess); }

// A move lifts weight off the rods up to the fork (the common ancestor of the old and new hooks), carries it across
// the fork, and hangs it on the rods down from there.
enum class Stage { LIFT, FORK, HANG };

// What a move does to one rod: `shift` is added to the excess of `hook`. At the fork, that is the end that loses.
struct Step {
  Stage stage;
  const Hook &hook;
  int shift;
  const Branch &moved;

  int change() const { return changeOf(hook.excess, shift); }
};

inline constexpr auto rightFormula = [](const Step &step) { return step.change(); };

// Calls visit(hook, total) for `top` and each hook under it, taken or free, given the total with `moved` on `top`.
template <class Formula, class Visit>
void hangUnder(const Mobile &mobile, const Branch &moved, const Hook &top, Total total, Formula formula, Visit visit) {
  static Total totals[2 * MAX_RODS + 1];
  const int weight = moved.load, end = top.end;
  const Hook *hooks = mobile.hooks.data();
  visit(top, totals[top.index] = total);
  for (int index = top.index + 1; index < end; index++) {
    const Hook &hook = hooks[index];
    visit(hook, totals[index] = totals[hook.up] + formula(Step{Stage::HANG, hook, weight, moved}));
  }
}

// Calls visit(hook, total, losing end of the fork) for each hook, taken or free, neither above nor under `moved`.
template <class Formula, class Visit>
void priceMoves(const Mobile &mobile, const Branch &moved, Formula formula, Visit visit) {
  Total lifted = mobile.total;
  for (int index = moved.hanger; index; index = mobile.hooks[index].up) {
    const Hook &losing = mobile.hooks[index];
    const Total across = lifted + formula(Step{Stage::FORK, losing, -2 * moved.load, moved});
    hangUnder(mobile, moved, mobile.hooks[losing.other], across, formula,
              [&](const Hook &hook, Total total) { visit(hook, total, losing); });
    lifted += formula(Step{Stage::LIFT, losing, -moved.load, moved});
  }
}

// Calls visit(hook) for `from` and each hook above it, as far as `stop`, which is left out.
template <class Visit> void climb(const Mobile &mobile, int from, int stop, Visit visit) {
  for (int index = from; index != stop; index = mobile.hooks[index].up) visit(mobile.hooks[index]);
}
