// expect: TLE, score 30 to 40
// mistake: makes every move and weighs the whole mobile again, in O(N^3)
#include <cstdio>
#include <cstdlib>
#include <utility>
int weight[4002], under[4002];
long long total;
int seen;

long long weigh(int rod) {
  if (!rod) return 0;
  seen++;
  long long left = weight[2 * rod] + weigh(under[2 * rod]), right = weight[2 * rod + 1] + weigh(under[2 * rod + 1]);
  total += std::abs(left - right);
  return left + right;
}

int main() {
  int n;
  scanf("%d", &n);
  for (int rod = 1; rod <= n; rod++)
    for (int end = 0; end < 2; end++) scanf("%d %d", &weight[2 * rod + end], &under[2 * rod + end]);
  weigh(1);
  long long best = total;
  for (int from = 2; from < 2 * n + 2; from++)
    for (int to = 2; to < 2 * n + 2; to++) {
      if (!under[from] || under[to]) continue;
      std::swap(under[from], under[to]);
      total = seen = 0;
      weigh(1);
      if (seen == n && total < best) best = total;
      std::swap(under[from], under[to]);
    }
  printf("%lld\n", best);
}
