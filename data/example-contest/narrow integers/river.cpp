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
  for (unsigned short area : areas) {
    char side = lead > 0 ? 'f' : 'a';
    lead += side == 'a' ? area : -area;
    tax += abs(lead);
    printf("%d %c\n", area, side);
  }
  printf("%d\n", tax);
}
