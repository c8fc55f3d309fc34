# Stands before a probed source in Python. sites.ts says what the slots and the slips mean.
import mmap as fario_mmap, operator as fario_operator, os as fario_os, sys as fario_sys


def fario_probes(abs=abs, int=int, max=max, min=min, type=type, numbers=(int, float)):
    """The program may give the names of built-ins to things of its own, so those are taken as arguments."""
    COUNTERS_FD, COUNTER_SLOTS, LARGEST = 3, 4096, 10**19
    WRONG_IF_EQUAL, WRONG_IF_ADJACENT, ALWAYS_TRUE = 1, 2, 3
    comparators = [getattr(fario_operator, name) for name in ("lt", "le", "gt", "ge", "eq", "ne")]
    slots = memoryview(fario_mmap.mmap(COUNTERS_FD, 8 * COUNTER_SLOTS)).cast("Q")
    slipping_slot, slip, most_steps = 0, 0, LARGEST
    if fario_sys.argv[-1].startswith("--slip="):
        slipping_slot, slip, most_steps = map(int, fario_sys.argv.pop().partition("=")[2].split(","))

    def skips(slot):
        slots[0] += 1
        if slots[0] > most_steps:
            fario_os._exit(1)
        slots[slot] += 1
        return slot == slipping_slot

    def compare(slot, left, comparator, right):
        outcome = comparators[comparator](left, right)
        if outcome is not True and outcome is not False:
            return outcome
        skips(slot + outcome)
        gap = None
        if type(left) in numbers and type(right) in numbers and abs(left) < LARGEST > abs(right):
            gap = int(min(abs(left - right), LARGEST))
            slots[slot + 2] += left == right
            slots[slot + 7] = max(slots[slot + 7], int(abs(left)), int(abs(right)))
            if gap and not slots[slot + 3]:
                slots[slot + 3], slots[slot + 4] = gap, int(abs(left))
            if gap and not 0 < slots[slot + 5] <= gap:
                slots[slot + 5], slots[slot + 6] = gap, int(abs(left))
        if slot != slipping_slot:
            return outcome
        if slip == WRONG_IF_EQUAL:
            return outcome != (left == right)
        if slip == WRONG_IF_ADJACENT:
            return outcome != (gap == 1)
        return slip == ALWAYS_TRUE

    def sides(slot, left, right):
        if type(left) in numbers and type(right) in numbers:
            compare(slot, left, 0, right)
        return left, right

    return skips, compare, sides


fario_skips, fario_compare, fario_sides = fario_probes()
