// Right searches that run out of time, of memory or of a fixed array. Each counts what it would use.
#include <algorithm>
#include <set>
#include <string>
#include <vector>

#include "moves.h"

// The steps from rod to rod that fit in 10 s at about 3 ns each, and what the runtime leaves of 10 MiB.
constexpr Total MAX_STEPS = 3000000000, MAX_BYTES = 9 << 20;

static Total takesSteps(const Input &input, Total steps) { return crashesIf(input, steps > MAX_STEPS); }
static Total takesBytes(const Input &input, Total bytes) { return crashesIf(input, bytes > MAX_BYTES); }

template <class Term> static Total sumOverRods(const Input &input, Term term) {
  Total sum = 0;
  for (int rod = 1; rod <= input.n; rod++) sum += term(mobileOf(input).rods[rod]);
  return sum;
}

// The free hooks that are not under the rod.
static int targetsOf(const Input &input, const Branch &rod) { return input.n - rod.size; }

// The capacity of a vector that has doubled to hold `count` items.
static int capacityFor(int count) { return count <= 1 ? count : 2 * capacityFor((count + 1) / 2); }

// The most rods at one depth.
static int widthOf(const Input &input) {
  std::vector<int> counts(input.n);
  for (int rod = 1; rod <= input.n; rod++) counts[mobileOf(input).rods[rod].depth]++;
  return *std::max_element(counts.begin(), counts.end());
}

// The bytes in a rod's line, with its newline.
static int lineLength(const Input &input, int number) {
  const Rod &rod = input.rods[number];
  int length = 0;
  for (int field : {rod.weight[0], rod.below[0], rod.weight[1], rod.below[1]})
    length += std::to_string(field).size() + 1;
  return length;
}

// Weighs the whole mobile for each move.
WRONG(slow_reweighing) {
  return takesSteps(input, input.n * sumOverRods(input, [&](const Branch &rod) { return targetsOf(input, rod); }));
}

// Weighs the whole mobile for each move of a rod that could beat the best by saving a load on every level.
WRONG(slow_reweighing_with_bound) {
  const Moves &moves = movesOf(input);
  Total least = moves.mobile.total;
  return takesSteps(input, input.n * sumOverRods(input, [&](const Branch &rod) {
    const Total saving = 1LL * rod.load * moves.mobile.rods[1].height;
    if (moves.mobile.total + moves.liftChange[rod.number] - saving >= least) return 0;
    least = std::min(least, moves.rodBest[rod.number]);
    return targetsOf(input, rod);
  }));
}

// Takes each rod off once, then climbs from every free hook three times: to test it, to hang the rod and to undo that.
WRONG(slow_climbs_from_hooks) {
  const Mobile &mobile = mobileOf(input);
  // The steps to the top from all the free hooks before each hook.
  std::vector<Total> before{0};
  for (const Hook &hook : mobile.hooks) before.push_back(before.back() + (hook.below ? 0 : mobile.depthOf(hook) + 1));
  return takesSteps(input, 3 * sumOverRods(input, [&](const Branch &rod) {
    return before.back() - before[mobile.hooks[rod.hanger].end] + before[rod.hanger];
  }));
}

// Weighs each subtree twice, once for its load and once for the imbalance, and keeps neither result.
WRONG(slow_double_recursion) {
  return takesSteps(input, sumOverRods(input, [](const Branch &rod) { return 1LL << std::min(rod.depth, 40); }));
}

// Checks each new best move with a routine that weighs every subtree afresh.
WRONG(slow_check_of_each_record) {
  const Moves &moves = movesOf(input);
  Total least = moves.mobile.total, records = 0;
  for (int rod = 2; rod <= input.n; rod++) {
    if (moves.rodBest[rod] >= least) continue;
    for (int hook : moves.mobile.freeHooks) {
      records += moves.after(rod, hook) < least;
      least = std::min(least, moves.after(rod, hook));
    }
  }
  return takesSteps(input, records * sumOverRods(input, [](const Branch &rod) { return rod.size; }));
}

// Keeps a vector of the ancestors of each rod.
WRONG(large_ancestor_lists) {
  return takesBytes(input, 4 * sumOverRods(input, [](const Branch &rod) { return capacityFor(rod.depth); }));
}

// Keeps for each rod a vector of the free hooks under it, with their changes, in 16 bytes each.
WRONG(large_hook_lists) {
  return takesBytes(input, 16 * sumOverRods(input, [](const Branch &rod) { return rod.size + 1; }));
}

// Marks each rod's ancestors in a square table of ints, of which only the pages written take memory.
WRONG(large_ancestor_table) {
  const Mobile &mobile = mobileOf(input);
  constexpr int PAGE_BYTES = 4096, ROW = MAX_RODS + 1;
  std::vector<char> written(4 * ROW * ROW / PAGE_BYTES + 1);
  for (const Branch &rod : mobile.rods)
    climb(mobile, rod.hanger, 0, [&](const Hook &hook) {
      written[4 * (rod.number * ROW + hook.rod) / PAGE_BYTES] = true;
    });
  return takesBytes(input, PAGE_BYTES * std::count(written.begin(), written.end(), true));
}

// Caches a row of 32-bit changes, one for each rod, for each different load.
WRONG(large_cache_by_load) {
  std::set<int> loads;
  for (const Branch &rod : mobileOf(input).rods) loads.insert(rod.load);
  return takesBytes(input, 4 * input.n * loads.size());
}

// Collects every move that helps, in 16 bytes each, and then picks the best.
WRONG(large_list_of_helpful_moves) {
  const Moves &moves = movesOf(input);
  Total bytes = 0;
  for (int rod = 2; rod <= input.n && bytes <= MAX_BYTES; rod++) {
    if (moves.rodBest[rod] >= moves.mobile.total) continue;
    for (int hook : moves.mobile.freeHooks) bytes += 16 * (moves.after(rod, hook) < moves.mobile.total);
  }
  return takesBytes(input, bytes);
}

// Passes the path, in 64-bit numbers, by value down the recursion.
WRONG(large_path_copies) {
  const Total height = mobileOf(input).rods[1].height;
  return takesBytes(input, 8 * height * (height + 1) / 2);
}

// Reads the whole input into a buffer of 32 KiB.
WRONG(read_buffer_of_32_kib) {
  const Total rodBytes = sumOverRods(input, [&](const Branch &rod) { return lineLength(input, rod.number); });
  return crashesIf(input, std::to_string(input.n).size() + 1 + rodBytes >= 1 << 15);
}

// Reads each line into 20 bytes, with no room for the terminator after the longest.
WRONG(line_buffer_of_20) {
  return crashesIf(input, sumOverRods(input, [&](const Branch &rod) { return lineLength(input, rod.number) >= 20; }));
}

// Keeps each level of the mobile in an array of 512 rods.
WRONG(level_array_of_512) { return crashesIf(input, widthOf(input) > 512); }

// Lists the bottom rods from 1 in an array of 1000.
WRONG(bottom_rods_one_short) {
  return crashesIf(input, sumOverRods(input, [](const Branch &rod) { return rod.size == 1; }) >= MAX_RODS / 2);
}

// Lists the moves that tie for best in an array sized for the rods.
WRONG(ties_sized_as_rods) { return crashesIf(input, movesOf(input).best.size() > MAX_RODS); }

// Walks with a stack of 256 rods, where each right rod waits until the left one is done.
WRONG(pending_stack_of_256) {
  const Mobile &mobile = mobileOf(input);
  std::vector<int> waiting(mobile.hooks.size());
  for (const Hook &hook : mobile.hooks)
    if (hook.index && hook.below)
      waiting[hook.index] = waiting[hook.up] + (hook.side == 0 && mobile.hooks[hook.other].below);
  return crashesIf(input, *std::max_element(waiting.begin(), waiting.end()) >= 256);
}
