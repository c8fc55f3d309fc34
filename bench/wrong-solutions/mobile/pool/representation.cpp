// Slips in how the mobile is held: small types and arrays, sentinels, and assumptions about the input.
#include <algorithm>
#include <cstdint>
#include <vector>

#include "moves.h"

// Stands for output that is not a plain integer.
constexpr Total NOT_AN_INTEGER = -2;

// Compares every total as stored(total), which keeps small totals as they are.
template <class Stored> static Total withTotalsAs(const Input &input, Stored stored) {
  const Moves &moves = movesOf(input);
  if (stored(moves.worst) == moves.worst) return moves.answer;
  return leastOverRods(input, stored(moves.mobile.total), [&](int rod) {
    Total least = NO_MOVE;
    for (int hook : moves.mobile.freeHooks)
      if (moves.after(rod, hook) != NO_MOVE) least = std::min<Total>(least, stored(moves.after(rod, hook)));
    return least;
  });
}

// Searches rightly in a copy of the mobile whose loads misweigh(copy) has changed.
template <class Misweigh> static Total misweighed(const Input &input, Misweigh misweigh) {
  const Moves &moves = movesOf(input);
  Mobile mobile = moves.mobile;
  misweigh(mobile);
  const auto sameLoad = [](const Branch &a, const Branch &b) { return a.load == b.load; };
  if (std::equal(mobile.rods.begin(), mobile.rods.end(), moves.mobile.rods.begin(), sameLoad)) return moves.answer;
  mobile.balance();
  return leastOverRods(input, mobile.total, [&](int rod) { return leastFor(mobile, rod, rightFormula); });
}

template <class Load> static Total withLoadsAs(const Input &input) {
  return misweighed(input, [](Mobile &mobile) {
    for (Branch &rod : mobile.rods) rod.load = static_cast<Load>(rod.load);
  });
}

// Works out the loads by passes from rod N down to rod 1.
static Total weighedInPasses(const Input &input, int passes) {
  return misweighed(input, [&](Mobile &mobile) {
    for (Branch &rod : mobile.rods) rod.load = 0;
    for (int pass = 0; pass < passes; pass++)
      for (int rod = mobile.n; rod >= 1; rod--) mobile.rods[rod].load = mobile.loadOf(mobile.rods[rod]);
  });
}

// Searches rightly in the mobile that is read when misread(rod) changes each line.
template <class Misread> static Total withLines(const Input &input, Misread misread) {
  Input read = input;
  for (Rod &rod : read.rods) misread(rod);
  const Mobile mobile(read);
  return leastOverRods(input, mobile.total, [&](int rod) { return leastFor(mobile, rod, rightFormula); });
}

// Totals pass 32-bit signed integers.
WRONG(int_totals) { return withTotalsAs(input, [](Total total) { return static_cast<std::int32_t>(total); }); }

// Packs the total above an 11-bit rod number in 32 bits.
WRONG(total_packed_with_rod) {
  return withTotalsAs(input, [](Total total) { return static_cast<std::uint32_t>(total << 11) >> 11; });
}

// Keeps the best total in a float.
WRONG(float_best) { return static_cast<Total>(static_cast<float>(movesOf(input).answer)); }

// Sums the unmoved total in a float, and adds an exact change to it.
WRONG(float_first_sum) {
  const Moves &moves = movesOf(input);
  float sum = 0;
  for (const Branch &rod : moves.mobile.rods) sum += static_cast<float>(rod.imbalance);
  return static_cast<Total>(sum) + moves.answer - moves.mobile.total;
}

// Prints a double to six digits, which gives an exponent from a million up.
WRONG(prints_a_double) {
  const Total answer = movesOf(input).answer;
  return answer < 1000000 ? answer : NOT_AN_INTEGER;
}

// Ignores a move that improves on the unmoved total by under one part in 10000.
WRONG(relative_epsilon) {
  const Moves &moves = movesOf(input);
  return (moves.mobile.total - moves.answer) * 10000 < moves.mobile.total ? moves.mobile.total : moves.answer;
}

// The search starts from an infinity of 10^9.
WRONG(infinity_of_a_billion) { return std::min<Total>(movesOf(input).answer, 1000000000); }

// The search starts from the greatest possible weight of a mobile.
WRONG(infinity_of_all_weights) { return std::min<Total>(movesOf(input).answer, 2 * MAX_RODS * MAX_WEIGHT); }

// A best total of 0 stands for none yet, so the next move overwrites it.
WRONG(zero_means_unset) {
  const Moves &moves = movesOf(input);
  if (moves.answer != 0) return moves.answer;
  Total least = moves.mobile.total;
  for (int rod = 2; rod <= input.n; rod++)
    for (int hook : moves.mobile.freeHooks) {
      const Total total = moves.after(rod, hook);
      if (total != NO_MOVE && (least == 0 || total < least)) least = total;
    }
  return least;
}

// Keeps a rod's load in 16 signed bits.
WRONG(short_loads) { return withLoadsAs<std::int16_t>(input); }

// Keeps a rod's load in 16 unsigned bits.
WRONG(unsigned_short_loads) { return withLoadsAs<std::uint16_t>(input); }

// Takes every rod to be numbered before the rods under it.
WRONG(assumes_order) { return weighedInPasses(input, 1); }

// Expects 20 passes over the rods to settle the loads, whatever the numbering.
WRONG(loads_settle_in_20_passes) { return weighedInPasses(input, 20); }

// Gives up weighing below a depth of 1000.
WRONG(shallow_stack) {
  return misweighed(input, [](Mobile &mobile) {
    for (int index = 2 * mobile.n; index >= 0; index--) {
      Branch &rod = mobile.rods[mobile.hooks[index].below];
      if (rod.number) rod.load = rod.depth > 1000 ? 0 : mobile.loadOf(rod);
    }
  });
}

// Indexes checked arrays of 2000 rods from 1.
WRONG(array_one_short) { return crashesIf(input, input.n == MAX_RODS); }

// Gives the 2N decorations an array sized for the rods.
WRONG(decorations_sized_as_rods) { return crashesIf(input, 2 * input.n >= MAX_RODS + 5); }

// Stores the children of slot i at 2i and 2i + 1, in 2^20 slots.
WRONG(heap_layout) { return crashesIf(input, mobileOf(input).rods[1].height > 20); }

// Keeps the path from the top in an array of 1024 rods.
WRONG(path_array_of_1024) { return crashesIf(input, mobileOf(input).rods[1].height > 1024); }

// Buckets rods by load, and allows for one decoration a rod.
WRONG(load_buckets_too_few) { return crashesIf(input, mobileOf(input).rods[1].load > MAX_RODS * MAX_WEIGHT); }

// Replays the best move to print its total, though there may be none.
WRONG(no_helpful_move_to_replay) { return crashesIf(input, input.n > 1 && movesOf(input).best.empty()); }

// Answers 0 for a single rod.
WRONG(one_rod) { return input.n == 1 ? 0 : movesOf(input).answer; }

// Thinks that a move needs a third rod.
WRONG(two_rods_cannot_move) { return input.n <= 2 ? mobileOf(input).total : movesOf(input).answer; }

// Moves nothing when the top rod is level.
WRONG(level_top_means_done) {
  const Moves &moves = movesOf(input);
  return moves.mobile.rods[1].imbalance == 0 ? moves.mobile.total : moves.answer;
}

// Keeps the weight of a decoration in one byte.
WRONG(byte_weights) {
  return withLines(input, [](Rod &rod) {
    for (int &weight : rod.weight) weight %= 256;
  });
}

// Stops weighing a rod's ends at the first one that is free.
WRONG(free_left_end_means_bottom) {
  return misweighed(input, [](Mobile &mobile) {
    for (int index = 2 * mobile.n; index >= 0; index--) {
      Branch &rod = mobile.rods[mobile.hooks[index].below];
      if (!rod.number) continue;
      const Hook &left = mobile.hooks[rod.hooks[0]];
      rod.load = left.below ? mobile.loadOf(rod) : left.weight + mobile.hooks[left.other].weight;
    }
  });
}

// Keeps a rod's load in 21 bits, beside its 11-bit number.
WRONG(load_packed_with_rod) {
  return misweighed(input, [](Mobile &mobile) {
    for (Branch &rod : mobile.rods) rod.load %= 1 << 21;
  });
}

// Keeps totals in 64 bits, but sums the unmoved one in an int.
WRONG(int_first_sum) {
  const Moves &moves = movesOf(input);
  return static_cast<std::int32_t>(moves.mobile.total) + moves.answer - moves.mobile.total;
}

// Clamps the saving to twice the greatest weight of a mobile.
WRONG(saving_clamped) {
  const Moves &moves = movesOf(input);
  return std::max(moves.answer, moves.mobile.total - 4 * MAX_RODS * MAX_WEIGHT);
}

// Compares the totals of the rods as floats, and prints the exact total of the first winner.
WRONG(float_comparisons) {
  const Moves &moves = movesOf(input);
  Total least = moves.mobile.total;
  for (Total total : moves.rodBest)
    if (static_cast<float>(total) < static_cast<float>(least)) least = total;
  return least;
}

// Stops once the total is at most N, as if no move could do better than one unit a rod.
WRONG(stops_at_one_unit_a_rod) {
  Total least = mobileOf(input).total;
  for (int rod = 2; rod <= input.n && least > input.n; rod++) least = std::min(least, movesOf(input).rodBest[rod]);
  return least;
}

// Pricing returns 0 for a forbidden move, so a move that levels every rod is thrown away too.
WRONG(zero_means_forbidden) {
  const Moves &moves = movesOf(input);
  return moves.answer ? moves.answer : moves.mobile.total;
}

// A best change of -1 stands for no move found, so a saving of exactly 1 is lost.
WRONG(minus_one_means_no_move) {
  const Moves &moves = movesOf(input);
  return moves.answer - moves.mobile.total == -1 ? moves.mobile.total : moves.answer;
}
