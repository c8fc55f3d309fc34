// expect: WA, score 35
// mistake: never changes a toll
#include <cstdio>
#include <utility>
#include <vector>

// Towns are ranked so that each one's subtree is a stretch of ranks. Skip pointers find common ancestors.
struct Tree {
  std::vector<int> order, parent, jump, depth, first, size;

  explicit Tree(const std::vector<std::vector<int>>& roads)
      : parent(roads.size()), jump(roads.size()), depth(roads.size()), first(roads.size()), size(roads.size(), 1) {
    for (std::vector<int> waiting{1}; !waiting.empty();) {
      const int town = waiting.back(), up = parent[town];
      waiting.pop_back();
      order.push_back(town);
      first[town] = order.size();
      depth[town] = depth[up] + 1;
      jump[town] = depth[up] - depth[jump[up]] == depth[jump[up]] - depth[jump[jump[up]]] ? jump[jump[up]] : up;
      for (int next : roads[town])
        if (next != up) parent[next] = town, waiting.push_back(next);
    }
    for (int rank = order.size() - 1; rank > 0; rank--) size[parent[order[rank]]] += size[order[rank]];
  }

  bool isAbove(int top, int town) const { return top == 0 || (first[top] <= first[town] && first[town] < first[top] + size[top]); }

  int meeting(int s, int t) const {
    while (!isAbove(s, t)) s = isAbove(jump[s], t) ? parent[s] : jump[s];
    return s;
  }
};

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
  const Tree tree(roads);
  std::vector<long long> costTo(n + 1);
  for (int town : tree.order) costTo[town] = costTo[tree.parent[town]] + toll[town];
  char kind[4];
  for (int s, t; q-- > 0 && std::scanf("%3s %d %d", kind, &s, &t) == 3;) {
    if (kind[0] == 's') continue;
    const int top = tree.meeting(s, t);
    std::printf("%lld\n", costTo[s] + costTo[t] - 2 * costTo[top] + toll[top]);
  }
}
