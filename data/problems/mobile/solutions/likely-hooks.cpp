// expect: WA
// mistake: tries only the 500 free hooks that are lightest beside their other end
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

bool likely[2001][2];

void hang(int rod, Total above) {
  for (int end = 0; end < 2; end++) {
    Total cost = above - std::abs(lean[rod]) + std::abs(lean[rod] + (end ? -load[moved] : load[moved]));
    int next = under[rod][end];
    if (next == moved) continue;
    if (next) hang(next, cost);
    else if (likely[rod][end] && cost < best) best = cost;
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
  std::vector<std::pair<Total, int>> hooks;
  for (int hook = 2; hook < 2 * n + 2; hook++)
    if (!under[hook / 2][hook % 2]) hooks.push_back({hook % 2 ? -lean[hook / 2] : lean[hook / 2], hook});
  std::sort(hooks.begin(), hooks.end());
  for (int i = 0; i < 500 && i < (int)hooks.size(); i++) likely[hooks[i].second / 2][hooks[i].second % 2] = true;
  for (moved = 2; moved <= n; moved++) {
    addAbove(moved, -load[moved]);
    hang(1, total);
    addAbove(moved, load[moved]);
  }
  printf("%lld\n", (long long)best);
}
