# Guesses a number from 1 to 100 by halving, with a slip for `fario stress` to find.
low, high = 1, 99
while low < high:
    middle = (low + high) // 2
    print("?", middle, flush=True)
    if input() == ">":
        low = middle + 1
    else:
        high = middle
print("!", low)
