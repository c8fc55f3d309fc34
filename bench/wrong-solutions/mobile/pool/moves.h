// The right total of every move, worked out once for the one input of a process, and searches built on it.
// A search may stop, and return any wrong number, once it is known to miss the answer.
#pragma once
#include <algorithm>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

#include "mobile.h"

constexpr Total NO_MOVE = 1LL << 60;

struct Move {
  const Branch &rod, &parent, &target, &fork;
  // The old hook, the new hook, and the end of the fork that the rod leaves.
  const Hook &from, &to, &losing;
};

struct Moves {
  struct Indices {
    int rod, hook, losing;
  };

  const Mobile mobile;
  Total answer, worst;
  // The least total among the moves of each rod and among the moves to each hook, or NO_MOVE.
  std::vector<Total> rodBest, hookBest;
  // How the total changes when each rod is taken off and not hung again.
  std::vector<Total> liftChange;
  // The rods that can move, from the one with the best move to the one with the worst.
  std::vector<int> rodsByBest;
  // The moves that reach the answer; none if moving nothing does.
  std::vector<Indices> best;

  explicit Moves(const Input &input)
      : mobile(input), answer(mobile.total), worst(mobile.total), rodBest(mobile.n + 1, NO_MOVE),
        hookBest(mobile.hooks.size(), NO_MOVE), liftChange(mobile.n + 1), rodsByBest(mobile.n - 1),
        column(mobile.hooks.size()), totals((mobile.n + 1) * (mobile.n + 1), NO_MOVE) {
    for (int place = 0; place <= mobile.n; place++) column[mobile.freeHooks[place]] = place;
    for (int rod = 2; rod <= mobile.n; rod++) addMovesOf(mobile.rods[rod]);
    std::iota(rodsByBest.begin(), rodsByBest.end(), 2);
    std::stable_sort(rodsByBest.begin(), rodsByBest.end(), [&](int a, int b) { return rodBest[a] < rodBest[b]; });
  }

  // The total with the rod on a free hook, or NO_MOVE if it cannot go there.
  Total after(int rod, int hook) const { return totals[rod * (mobile.n + 1) + column[hook]]; }

  Move describe(const Indices &move) const {
    const Branch &rod = mobile.rods[move.rod];
    const Hook &to = mobile.hooks[move.hook], &losing = mobile.hooks[move.losing];
    return {rod, mobile.rods[rod.parent], mobile.rods[to.rod], mobile.rods[losing.rod], mobile.hooks[rod.hanger], to,
            losing};
  }

private:
  std::vector<int> column;
  std::vector<Total> totals;

  void addMovesOf(const Branch &rod) {
    climb(mobile, rod.hanger, 0, [&](const Hook &hook) { liftChange[rod.number] += changeOf(hook.excess, -rod.load); });
    priceMoves(mobile, rod, rightFormula, [&](const Hook &hook, Total total, const Hook &losing) {
      if (hook.below) return;
      totals[rod.number * (mobile.n + 1) + column[hook.index]] = total;
      rodBest[rod.number] = std::min(rodBest[rod.number], total);
      hookBest[hook.index] = std::min(hookBest[hook.index], total);
      worst = std::max(worst, total);
      if (total < answer) {
        answer = total;
        best.clear();
      }
      if (total == answer && total < mobile.total) best.push_back({rod.number, hook.index, losing.index});
    });
  }
};

inline const Moves &movesOf(const Input &input) {
  static const Moves moves(input);
  return moves;
}

inline const Mobile &mobileOf(const Input &input) { return movesOf(input).mobile; }

inline Total crashesIf(const Input &input, bool crashes) { return crashes ? CRASH : movesOf(input).answer; }

// A search that prices moves rightly, but tries only those that `tries` accepts.
template <class Tries> Total onlyMoves(const Input &input, Tries tries) {
  const Moves &moves = movesOf(input);
  for (const Moves::Indices &move : moves.best)
    if (tries(moves.describe(move))) return moves.answer;
  return moves.mobile.total;
}

// A search that finds search(rod) for each rod, which is never less than that rod's true best.
template <class Search> Total searchEachRod(const Input &input, Search search) {
  const Moves &moves = movesOf(input);
  if (moves.best.empty()) return moves.answer;
  for (int rod : moves.rodsByBest)
    if (moves.rodBest[rod] == moves.answer && search(moves.mobile.rods[rod]) == moves.answer) return moves.answer;
  return moves.mobile.total;
}

// The least of `start` and of price(rod number) for each rod, where a price may be less than the answer.
template <class Price> Total leastOverRods(const Input &input, Total start, Price price) {
  const Moves &moves = movesOf(input);
  Total least = start;
  for (int rod : moves.rodsByBest)
    if (least >= moves.answer) least = std::min(least, price(rod));
  return least;
}

// The least total that a formula gives for one rod on a free hook.
template <class Formula> Total leastFor(const Mobile &mobile, int rod, Formula formula) {
  Total least = NO_MOVE;
  priceMoves(mobile, mobile.rods[rod], formula, [&](const Hook &hook, Total total, const Hook &) {
    least = std::min(least, total + NO_MOVE * (hook.below != 0));
  });
  return least;
}

// The numbers from `first` to `last`.
inline std::vector<int> numbers(int first, int last) {
  std::vector<int> all(last - first + 1);
  std::iota(all.begin(), all.end(), first);
  return all;
}

// The first `count` items by rising key(item); ties keep their order.
template <class Key> std::vector<int> lowest(std::size_t count, const std::vector<int> &items, Key key) {
  std::vector<std::pair<double, int>> keyed;
  for (int item : items) keyed.emplace_back(key(item), keyed.size());
  count = std::min(count, items.size());
  std::partial_sort(keyed.begin(), keyed.begin() + count, keyed.end());
  std::vector<int> chosen;
  for (std::size_t place = 0; place < count; place++) chosen.push_back(items[keyed[place].second]);
  return chosen;
}

// The first `count` rods that can move, by rising key(rod).
template <class Key> std::vector<int> lowestRods(const Input &input, std::size_t count, Key key) {
  return lowest(count, numbers(2, input.n), [&](int rod) { return key(mobileOf(input).rods[rod]); });
}

// The first `count` free hooks by rising key(hook).
template <class Key> std::vector<int> lowestHooks(const Input &input, std::size_t count, Key key) {
  const Mobile &mobile = mobileOf(input);
  return lowest(count, mobile.freeHooks, [&](int hook) { return key(mobile.hooks[hook]); });
}

// The least of the unmoved total and of price(item) for each item.
template <class Price> Total leastOf(const Input &input, const std::vector<int> &items, Price price) {
  Total least = mobileOf(input).total;
  for (int item : items) least = std::min(least, price(item));
  return least;
}

inline Total onlyRods(const Input &input, const std::vector<int> &rods) {
  return leastOf(input, rods, [&](int rod) { return movesOf(input).rodBest[rod]; });
}

inline Total onlyHooks(const Input &input, const std::vector<int> &hooks) {
  return leastOf(input, hooks, [&](int hook) { return movesOf(input).hookBest[hook]; });
}

inline Total leastOnHooks(const Input &input, int rod, const std::vector<int> &hooks) {
  const Moves &moves = movesOf(input);
  return leastOf(input, hooks, [&](int hook) { return moves.after(rod, hook); });
}
