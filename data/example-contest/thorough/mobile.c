#include <stdio.h>
#include <stdlib.h>

static int weight[4002], under[4002], order[2001], hook_of[2001];
static long long load[4002], change[4002];

// Weighs the rods from `top` down, lists them in that order, and returns the total difference.
static long long weigh(int top, int *count) {
  long long total = 0;
  order[0] = top, *count = 1;
  for (int i = 0; i < *count; i++)
    for (int hook = 2 * order[i]; hook < 2 * order[i] + 2; hook++)
      if (under[hook]) order[(*count)++] = under[hook];
  for (int i = *count - 1; i >= 0; i--) {
    int left = 2 * order[i];
    for (int hook = left; hook < left + 2; hook++) load[hook] = weight[hook] + load[2 * under[hook]] + load[2 * under[hook] + 1];
    total += llabs(load[left] - load[left + 1]);
  }
  return total;
}

int main(void) {
  int n, count;
  if (scanf("%d", &n) != 1) return 1;
  for (int hook = 2; hook < 2 * n + 2; hook++) {
    if (scanf("%d %d", weight + hook, under + hook) != 2) return 1;
    hook_of[under[hook]] = hook;
  }
  long long best = weigh(1, &count);
  for (int rod = 2; rod <= n; rod++) {
    long long own = weigh(rod, &count);
    long long moved = load[2 * rod] + load[2 * rod + 1];
    under[hook_of[rod]] = 0;
    change[0] = own + weigh(1, &count);
    for (int i = 0; i < count; i++)
      for (int hook = 2 * order[i]; hook < 2 * order[i] + 2; hook++) {
        long long lean = load[hook] - load[hook ^ 1];
        change[hook] = change[hook_of[order[i]]] + llabs(lean + moved) - llabs(lean);
        if (!under[hook] && change[hook] < best) best = change[hook];
      }
    under[hook_of[rod]] = rod;
  }
  printf("%lld\n", best);
}
