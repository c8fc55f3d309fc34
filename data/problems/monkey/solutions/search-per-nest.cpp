// expect: TLE, score 30 to 45
// mistake: searches the whole forest from every nest, and then runs Floyd-Warshall
#include <algorithm>
#include <cstdio>
#include <numeric>
#include <vector>
using namespace std;

int main() {
  int l, s, n;
  scanf("%d %d %d", &l, &s, &n);
  int width = s + 2 * l;
  vector<int> x(n), y(n);
  for (int i = 0; i < n; i++) scanf("%d %d", &x[i], &y[i]), x[i] += l, y[i] += l;
  vector<pair<int, int>> steps;
  for (int dx = -l; dx <= l; dx++)
    for (int dy = -l; dy <= l; dy++)
      if (dx * dx + dy * dy <= l * l && gcd(dx, dy) == 1) steps.push_back({dx, dy});
  vector<vector<int>> fatigue(n);
  for (int from = 0; from < n; from++) {
    vector<vector<int>> swings(width, vector<int>(width, -1));
    vector<pair<int, int>> queue{{x[from], y[from]}};
    swings[x[from]][y[from]] = 0;
    for (size_t head = 0; head < queue.size(); head++)
      for (auto [dx, dy] : steps) {
        int a = queue[head].first + dx, b = queue[head].second + dy;
        if (min(a, b) < 0 || max(a, b) >= width || swings[a][b] >= 0) continue;
        swings[a][b] = swings[a - dx][b - dy] + 1;
        queue.push_back({a, b});
      }
    for (int to = 0; to < n; to++) fatigue[from].push_back(swings[x[to]][y[to]]);
  }
  for (int rest = 0; rest < n; rest++)
    for (auto& row : fatigue)
      for (int to = 0; to < n; to++) row[to] = min(row[to], max(row[rest], fatigue[rest][to]));
  int best = 2 * s;
  for (auto& row : fatigue) sort(row.begin(), row.end()), best = min(best, row[(n - 1) / 2]);
  printf("%d\n", best);
}
