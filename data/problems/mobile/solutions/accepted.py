# expect: AC
import sys


def main():
    numbers = list(map(int, sys.stdin.read().split()))
    weight, under = [0, 0] + numbers[1::2], [0, 0] + numbers[2::2]
    hook_of = {rod: hook for hook, rod in enumerate(under) if rod}
    order, waiting = [], [1]
    while waiting:
        order.append(waiting.pop())
        waiting += [rod for rod in under[2 * order[-1] : 2 * order[-1] + 2] if rod]
    load, lean, size = ([0] * (len(order) + 1) for _ in range(3))
    for rod in reversed(order):
        left, right = (weight[hook] + load[under[hook]] for hook in (2 * rod, 2 * rod + 1))
        load[rod], lean[rod] = left + right, left - right
        size[rod] = 1 + size[under[2 * rod]] + size[under[2 * rod + 1]]

    def add_above(rod, extra):
        while rod != 1:
            rod, end = divmod(hook_of[rod], 2)
            lean[rod] += -extra if end else extra

    best = sum(map(abs, lean))
    above = [0] * len(lean)
    for place, moved in enumerate(order[1:], 1):
        extra = load[moved]
        add_above(moved, -extra)
        above[1] = sum(map(abs, lean))
        for rod in order[:place] + order[place + size[moved] :]:
            base = above[rod] - abs(lean[rod])
            for child, cost in ((under[2 * rod], base + abs(lean[rod] + extra)), (under[2 * rod + 1], base + abs(lean[rod] - extra))):
                above[child] = cost
                if not child and cost < best:
                    best = cost
        add_above(moved, extra)
    print(best)


main()
