// expect: WA, score 15
// mistake: takes the towns to lie on a line, in the order of their numbers
#include <cstdio>
#include <utility>
#include <vector>

struct PrefixSums {
  std::vector<long long> parts;

  void add(int place, long long change) {
    for (; place < int(parts.size()); place += place & -place) parts[place] += change;
  }

  long long upTo(int place) const { return place == 0 ? 0 : parts[place] + upTo(place & (place - 1)); }
};

int main() {
  int n, q;
  std::scanf("%d %d", &n, &q);
  std::vector<long long> toll(n + 1);
  for (int town = 1; town <= n; town++) std::scanf("%lld", &toll[town]);
  for (int road = 1; road < n; road++) std::scanf("%*d %*d");
  PrefixSums sums{std::vector<long long>(n + 1)};
  for (int town = 1; town <= n; town++) sums.add(town, toll[town]);
  char kind[4];
  for (int s, t; q-- > 0 && std::scanf("%3s %d %d", kind, &s, &t) == 3;) {
    if (kind[0] == 's') {
      sums.add(s, t - toll[s]);
      toll[s] = t;
      continue;
    }
    if (s > t) std::swap(s, t);
    std::printf("%lld\n", sums.upTo(t) - sums.upTo(s - 1));
  }
}
