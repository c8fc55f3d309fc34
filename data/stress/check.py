# Checks what can be told without the answer: the length is at least 1, and at most the number of different values.
import sys

values = open(sys.argv[1]).read().split()[1:]
length = int(open(sys.argv[2]).read())
assert 1 <= length <= len(set(values)), f"{length} is more than the different values"
