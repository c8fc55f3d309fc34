# expect small: AC
# expect full: TLE
# mistake: tries every pair
count = int(input())
values = list(map(int, input().split()))
best = min((abs(values[i] - values[j]), i, j) for i in range(count) for j in range(i))
print(best[1] + 1, best[2] + 1)
