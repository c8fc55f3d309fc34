// expect: AC, score 95 to 100
// Simulated annealing over order and sides, started afresh many times. A move cuts the schedule into runs and
// joins them in another order, each perhaps reversed, and turned to set out towards level. It makes a fixed
// number of moves, and so always gives the same answer.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <cstring>
using namespace std;

// A schedule is its leads. It is costed by its excess, 2 * tax - sum, which only grows along it.
struct Schedule {
  int lead[102], paid[102], excess;
};

static int n;
static double threshold[1024];
static unsigned bits = 2005;

static int below(int limit) {
  bits ^= bits << 13, bits ^= bits >> 17, bits ^= bits << 5;
  return (bits >> 16) * limit >> 16;
}

static int excessOf(int from, int to) { return abs(from) + abs(to) - abs(to - from); }

static void measure(Schedule& plan, int from) {
  for (int i = from; i < n; i++) plan.paid[i + 1] = plan.paid[i] + excessOf(plan.lead[i], plan.lead[i + 1]);
  plan.excess = plan.paid[n] + abs(plan.lead[n]);
}

static void tryMove(Schedule& plan, int limit) {
  int first = below(n), last = below(2) ? below(n) : min(n - 1, first + 1 + below(4));
  if (first > last) swap(first, last);
  int kind = first == last ? 0 : below(8), block = min(last - first, kind & 1 ? 1 : 1 + below(4)), end = last + 1;
  int cut = kind < 4 ? first + block : end - block, style = below(16), sign[4], shift[4];
  int runs[4][2] = {{cut, end}, {first, cut}, {end, n}, {n, n}};
  if (kind < 2) runs[0][0] = end, runs[0][1] = runs[1][1] = first;
  if (kind >= 6) {
    int swapped[4][2] = {{last, end}, {first + 1, last}, {first, first + 1}, {end, n}};
    memcpy(runs, swapped, sizeof runs);
  }
  int lead = plan.lead[first], excess = plan.paid[first];
  for (int run = 0; run < 4; run++) {
    int from = runs[run][0], to = runs[run][1], way = to > from ? 1 : -1;
    if (from == to) continue;
    sign[run] = style < 5 ? way : (lead > 0) == (plan.lead[from + way] > plan.lead[from]) ? -1 : 1;
    if (style - 5 == run) sign[run] = -sign[run];
    shift[run] = lead - sign[run] * plan.lead[from];
    if (shift[run] == 0) excess += abs(plan.paid[to] - plan.paid[from]), lead = sign[run] * plan.lead[from = to];
    while (from != to && excess <= limit) {
      int next = sign[run] * plan.lead[from += way] + shift[run];
      excess += excessOf(lead, next), lead = next;
    }
    if (excess > limit) return;
  }
  if (excess + abs(lead) > limit) return;
  int leads[102], count = 0;
  for (int run = 0; run < 4; run++)
    for (int at = runs[run][0], to = runs[run][1]; at != to;)
      leads[count++] = sign[run] * plan.lead[at += to > at ? 1 : -1] + shift[run];
  copy(leads, leads + count, plan.lead + first + 1);
  measure(plan, first);
}

static void cool(Schedule plan, double hot, int moves, Schedule& best) {
  for (int stage = 0, still = 0; stage < 64 && still < 4; stage++, still++) {
    double heat = hot * pow(0.3 / hot, stage / 64.0);
    for (int move = 0; move < moves / 64; move++) {
      int before = plan.excess;
      tryMove(plan, before + heat * threshold[below(1024)]);
      if (plan.excess != before) still = -1;
      if (plan.excess < best.excess) best = plan;
    }
  }
}

int main() {
  int area[100];
  double sum = 0;
  if (scanf("%d", &n) != 1) return 1;
  for (int i = 0; i < n; i++) sum += scanf("%d", area + i) == 1 ? area[i] : 0;
  for (int i = 0; i < 1024; i++) threshold[i] = -log((i + 0.5) / 1024);
  sort(area, area + n);
  Schedule sorted = {};
  for (int i = 0; i < n; i++) sorted.lead[i + 1] = sorted.lead[i] + (i % 2 ? -area[i] : area[i]);
  measure(sorted, 0);
  Schedule best = sorted;
  double hottest = max(1.0, (sum / n + area[n - 1] / 10.0) / 3);
  for (int round = 0; round < 32 && best.excess > 1; round++) {
    cool(sorted, hottest, 800 * n, best);
    cool(best, max(1.0, hottest / pow(10, round % 3) / 2), 300 * n, best);
  }
  long long tax = 0;
  for (int i = 0; i < n; i++) {
    int step = best.lead[i + 1] - best.lead[i];
    printf("%d %c\n", abs(step), step > 0 ? 'a' : 'f');
    tax += abs(best.lead[i + 1]);
  }
  printf("%lld\n", tax);
}
