// expect: AC
#include <algorithm>
#include <cstdio>
#include <vector>

int main() {
  int count;
  if (std::scanf("%d", &count) != 1) return 1;
  std::vector<std::pair<long long, int>> values(count);
  for (int i = 0; i < count; i++) {
    if (std::scanf("%lld", &values[i].first) != 1) return 1;
    values[i].second = i + 1;
  }
  std::sort(values.begin(), values.end());
  int best = 1;
  for (int i = 2; i < count; i++)
    if (values[i].first - values[i - 1].first < values[best].first - values[best - 1].first) best = i;
  std::printf("%d %d\n", values[best - 1].second, values[best].second);
}
