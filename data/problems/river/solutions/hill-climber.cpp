// expect: AC, score 40 to 85
// mistake: a million swaps and reversals of the sorted order, none uphill, each building on the side that is behind
#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <random>
using namespace std;
int n, area[100];

int taxOf() {
  int tax = 0;
  for (int i = 0, lead = 0; i < n; i++) tax += lead = abs(lead - area[i]);
  return tax;
}

int main() {
  mt19937 rng(1);
  scanf("%d", &n);
  for (int i = 0; i < n; i++) scanf("%d", area + i);
  sort(area, area + n);
  int tax = taxOf();
  for (int move = 0; move < 1000000; move++) {
    int i = rng() % n, j = rng() % n;
    auto change = [&] { move % 2 ? swap(area[i], area[j]) : reverse(area + min(i, j), area + max(i, j) + 1); };
    change();
    int next = taxOf();
    next <= tax ? void(tax = next) : change();
  }
  for (int i = 0, lead = 0; i < n; i++) {
    printf("%d %c\n", area[i], lead > 0 ? 'f' : 'a');
    lead += lead > 0 ? -area[i] : area[i];
  }
  printf("%d\n", tax);
}
