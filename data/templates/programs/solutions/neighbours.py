# expect: WA
# mistake: compares only neighbours, without sorting
count = int(input())
values = list(map(int, input().split()))
best = min(range(1, count), key=lambda i: abs(values[i] - values[i - 1]))
print(best, best + 1)
