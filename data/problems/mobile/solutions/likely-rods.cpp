// expect: WA
// mistake: moves only the 100 rods whose removal helps most
#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <vector>
typedef long long Total;
int n, weight[2001][2], under[2001][2], parent[2001], side[2001], moved;
Total load[2001], lean[2001], total, best;

Total weigh(int rod) {
  if (!rod) return 0;
  Total left = weight[rod][0] + weigh(under[rod][0]), right = weight[rod][1] + weigh(under[rod][1]);
  lean[rod] = left - right;
  total += std::abs(lean[rod]);
  return load[rod] = left + right;
}

void addAbove(int rod, Total extra) {
  for (int up = parent[rod]; up; rod = up, up = parent[up]) {
    total -= std::abs(lean[up]);
    lean[up] += side[rod] ? -extra : extra;
    total += std::abs(lean[up]);
  }
}

void hang(int rod, Total above) {
  for (int end = 0; end < 2; end++) {
    Total cost = above - std::abs(lean[rod]) + std::abs(lean[rod] + (end ? -load[moved] : load[moved]));
    int next = under[rod][end];
    if (next == moved) continue;
    if (next) hang(next, cost);
    else if (cost < best) best = cost;
  }
}

int main() {
  scanf("%d", &n);
  for (int rod = 1; rod <= n; rod++)
    for (int end = 0; end < 2; end++) {
      scanf("%d %d", &weight[rod][end], &under[rod][end]);
      parent[under[rod][end]] = rod, side[under[rod][end]] = end;
    }
  weigh(1);
  best = total;
  std::vector<std::pair<Total, int>> rods;
  for (int rod = 2; rod <= n; rod++) addAbove(rod, -load[rod]), rods.push_back({total, rod}), addAbove(rod, load[rod]);
  std::sort(rods.begin(), rods.end());
  for (int i = 0; i < 100 && i < n - 1; i++) {
    moved = rods[i].second;
    addAbove(moved, -load[moved]);
    hang(1, total);
    addAbove(moved, load[moved]);
  }
  printf("%lld\n", (long long)best);
}
