// expect: WA
// mistake: the monkey never rests on the way between two nests
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <numeric>
#include <vector>
using namespace std;
const int MID = 230, WIDE = 2 * MID + 1;
int l, s, n, x[1000], y[1000];
short swings[WIDE][WIDE];

int main() {
  scanf("%d %d %d", &l, &s, &n);
  for (int i = 0; i < n; i++) scanf("%d %d", x + i, y + i);
  vector<pair<int, int>> steps, queue{{MID, MID}};
  for (int dx = -l; dx <= l; dx++)
    for (int dy = -l; dy <= l; dy++)
      if (dx * dx + dy * dy <= l * l && gcd(dx, dy) == 1) steps.push_back({dx, dy});
  // One more than the swings to each offset, so that 0 means not reached.
  swings[MID][MID] = 1;
  for (size_t head = 0; head < queue.size(); head++) {
    auto [a, b] = queue[head];
    if (max(abs(a - MID), abs(b - MID)) > s + l || min(a, b) < MID - 2 * l) continue;
    for (auto [dx, dy] : steps)
      if (!swings[a + dx][b + dy]) swings[a + dx][b + dy] = swings[a][b] + 1, queue.push_back({a + dx, b + dy});
  }
  auto between = [](int i, int j) { return swings[MID + abs(x[i] - x[j])][MID + abs(y[i] - y[j])] - 1; };
  vector<int> nearest(n);
  iota(nearest.begin(), nearest.end(), 0);
  int best = 999;
  for (int centre = 0; centre < n; centre++) {
    sort(nearest.begin(), nearest.end(), [&](int i, int j) { return between(centre, i) < between(centre, j); });
    int widest = 0;
    for (int i = (n - 1) / 2; i > 0 && widest < best; i--)
      for (int j = 0; j < i; j++) widest = max(widest, between(nearest[i], nearest[j]));
    best = min(best, widest);
  }
  printf("%d\n", best);
}
