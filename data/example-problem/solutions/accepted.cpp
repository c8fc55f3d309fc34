// For each tree, prints the distance from vertex 1 to the vertex that is farthest from it.
#include <algorithm>
#include <cstdio>
#include <vector>

std::vector<std::vector<std::pair<int, int>>> edges;

long long farthest(int vertex, int parent) {
  long long best = 0;
  for (auto [next, weight] : edges[vertex])
    if (next != parent) best = std::max(best, weight + farthest(next, vertex));
  return best;
}

int main() {
  int cases, n;
  for (std::scanf("%d", &cases); cases-- && std::scanf("%d", &n) == 1;) {
    edges.assign(n + 1, {});
    for (int u, v, weight; --n && std::scanf("%d %d %d", &u, &v, &weight) == 3;) {
      edges[u].push_back({v, weight});
      edges[v].push_back({u, weight});
    }
    std::printf("%lld\n", farthest(1, 0));
  }
}
