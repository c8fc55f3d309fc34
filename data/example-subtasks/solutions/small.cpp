// expect: TLE, score 20
// mistake: searches the whole tree for each journey
#include <cstdio>
#include <utility>
#include <vector>

std::vector<long long> costsFrom(int start, const std::vector<std::vector<int>>& roads, const std::vector<long long>& toll) {
  std::vector<long long> costs(roads.size());
  costs[start] = toll[start];
  for (std::vector<int> waiting{start}; !waiting.empty();) {
    const int town = waiting.back();
    waiting.pop_back();
    for (int next : roads[town])
      if (costs[next] == 0) costs[next] = costs[town] + toll[next], waiting.push_back(next);
  }
  return costs;
}

int main() {
  int n, q;
  std::scanf("%d %d", &n, &q);
  std::vector<long long> toll(n + 1);
  for (int town = 1; town <= n; town++) std::scanf("%lld", &toll[town]);
  std::vector<std::vector<int>> roads(n + 1);
  for (int road = 1, u, v; road < n; road++) {
    std::scanf("%d %d", &u, &v);
    roads[u].push_back(v);
    roads[v].push_back(u);
  }
  char kind[4];
  for (int s, t; q-- > 0 && std::scanf("%3s %d %d", kind, &s, &t) == 3;) {
    if (kind[0] == 's') toll[s] = t;
    else std::printf("%lld\n", costsFrom(s, roads, toll)[t]);
  }
}
