// The length of the longest strictly increasing subsequence, by trying every element before each.
#include <algorithm>
#include <cstdio>
#include <vector>

int main() {
  int n;
  scanf("%d", &n);
  std::vector<int> values(n), longest(n, 1);
  for (int last = 0; last < n; last++) {
    scanf("%d", &values[last]);
    for (int before = 0; before < last; before++)
      if (values[before] < values[last]) longest[last] = std::max(longest[last], longest[before] + 1);
  }
  printf("%d\n", *std::max_element(longest.begin(), longest.end()));
}
