// expect: MLE
// mistake: keeps a table of every subset sum
#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <vector>

int main() {
  int n, lead = 0, tax = 0;
  scanf("%d", &n);
  std::vector<int> areas(n);
  for (int& area : areas) scanf("%d", &area);
  std::sort(areas.begin(), areas.end());
  int sum = 0;
  for (int area : areas) sum += area;
  std::vector<std::vector<char>> reachable(n + 1, std::vector<char>(sum + 1));
  reachable[0][0] = true;
  for (int i = 0; i < n; i++)
    for (int total = 0; total <= sum; total++)
      reachable[i + 1][total] = reachable[i][total] || (total >= areas[i] && reachable[i][total - areas[i]]);
  for (int area : areas) {
    char side = lead > 0 ? 'f' : 'a';
    lead += side == 'a' ? area : -area;
    tax += abs(lead);
    printf("%d %c\n", area, side);
  }
  printf("%d\n", tax);
}
