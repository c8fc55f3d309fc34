// expect: AC, score 70 to 100
// Simulated annealing in two parts: first over the order alone, building on the side that is
// behind, then over order and sides together. It makes a fixed number of moves, and so always gives the same
// answer, unless an argument gives it a number of seconds to use up.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <random>
#include <vector>
using namespace std;

static mt19937 rng(2005);
static int n;

// Areas are negative on the French side. With `greedy`, sides are chosen afresh.
static long long taxOf(vector<int>& plan, bool greedy) {
  long long tax = 0;
  int lead = 0;
  for (int& step : plan) {
    if (greedy) step = lead > 0 ? -abs(step) : abs(step);
    lead += step;
    tax += abs(lead);
  }
  return tax;
}

static void change(vector<int>& plan, bool greedy) {
  int i = rng() % n, j = rng() % n;
  if (i > j) swap(i, j);
  auto first = plan.begin() + i, end = plan.begin() + j + 1;
  switch (rng() % (greedy ? 4 : 7)) {
    case 0: swap(plan[i], plan[j]); break;
    case 1: reverse(first, end); break;
    case 2: rotate(first, first + 1, end); break;
    case 3: rotate(first, end - 1, end); break;
    case 4: plan[i] = -plan[i]; break;
    case 5: for (auto at = first; at != plan.end(); ++at) *at = -*at; break;
    default: swap(plan[i], plan[j]), plan[i] = -plan[i], plan[j] = -plan[j];
  }
}

static double now() { return double(clock()) / CLOCKS_PER_SEC; }

// Ends after `batches` batches of moves, or when the clock reaches `until` if that comes first.
static void anneal(vector<int>& best, bool greedy, double hot, double batches, double until) {
  vector<int> plan = best, next;
  long long tax = taxOf(plan, false), bestTax = tax;
  double start = now();
  for (int batch = 0; batch < batches && now() < until; batch++) {
    double heat = hot * pow(0.1 / hot, isinf(batches) ? (now() - start) / (until - start) : batch / batches);
    for (int move = 0; move < 2000; move++) {
      next = plan;
      change(next, greedy);
      long long nextTax = taxOf(next, greedy);
      if (nextTax > tax && (nextTax - tax > 20 * heat || rng() / 4294967296.0 > exp((tax - nextTax) / heat))) continue;
      plan.swap(next);
      tax = nextTax;
      if (tax < bestTax) bestTax = tax, best = plan;
    }
  }
}

int main(int argc, char** argv) {
  double seconds = argc > 1 ? atof(argv[1]) : 0.9, sum = 0;
  if (scanf("%d", &n) != 1) return 1;
  vector<int> plan(n);
  for (int& area : plan) {
    if (scanf("%d", &area) != 1) return 1;
    sum += area;
  }
  sort(plan.begin(), plan.end());
  taxOf(plan, true);
  double batches = argc > 1 ? INFINITY : min(n * n / 4 + 1, 45000 / (n + 40));
  anneal(plan, true, sum / n / 3, batches, seconds * 0.6);
  anneal(plan, false, sum / n / 10, batches, seconds);
  for (int step : plan) printf("%d %c\n", abs(step), step > 0 ? 'a' : 'f');
  printf("%lld\n", taxOf(plan, false));
}
