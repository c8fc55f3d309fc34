// expect: WA
// mistake: finds the spanning tree by straight distance, and counts swings only on its links
#include <algorithm>
#include <cstdio>
#include <numeric>
#include <vector>
using namespace std;
const int MID = 230, WIDE = 2 * MID + 1;
int l, s, n, x[1000], y[1000], boss[1000], members[1000];
short swings[WIDE][WIDE];

int find(int nest) { return boss[nest] == nest ? nest : boss[nest] = find(boss[nest]); }

int main() {
  scanf("%d %d %d", &l, &s, &n);
  for (int i = 0; i < n; i++) scanf("%d %d", x + i, y + i), boss[i] = i, members[i] = 1;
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
  vector<vector<pair<short, short>>> pairs(1000);
  vector<pair<int, int>> nearest(n, {1 << 30, 0});
  vector<bool> joined(n);
  for (int i = 0, left = n - 1; left > 0; left--) {
    int next = -1;
    joined[i] = true;
    for (int j = 0; j < n; j++) {
      if (joined[j]) continue;
      nearest[j] = min(nearest[j], {(x[i] - x[j]) * (x[i] - x[j]) + (y[i] - y[j]) * (y[i] - y[j]), i});
      if (next < 0 || nearest[j] < nearest[next]) next = j;
    }
    int j = nearest[i = next].second;
    pairs[swings[MID + abs(x[i] - x[j])][MID + abs(y[i] - y[j])] - 1].push_back({i, j});
  }
  int needed = (n + 1) / 2, largest = 1, fatigue = 0;
  while (largest < needed && fatigue < 999)
    for (auto [i, j] : pairs[++fatigue]) {
      int a = find(i), b = find(j);
      if (a != b) boss[a] = b, largest = max(largest, members[b] += members[a]);
    }
  printf("%d\n", fatigue);
}
