# gen.py SEED N LARGEST prints N numbers of at most LARGEST in size.
import random
import sys

seed, count, largest = map(int, sys.argv[1:])
random.seed(seed)
print(count)
print(*(random.randint(-largest, largest) for _ in range(count)))
