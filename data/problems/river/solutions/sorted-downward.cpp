// expect: AC, score 10 to 80
// mistake: largest first, on the side that is behind, and no search
#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <vector>

int main() {
  int n, lead = 0, tax = 0;
  scanf("%d", &n);
  std::vector<int> areas(n);
  for (int& area : areas) scanf("%d", &area);
  std::sort(areas.rbegin(), areas.rend());
  for (int area : areas) {
    char side = lead > 0 ? 'f' : 'a';
    lead += side == 'a' ? area : -area;
    tax += abs(lead);
    printf("%d %c\n", area, side);
  }
  printf("%d\n", tax);
}
