// The length of the longest strictly increasing subsequence, with a slip for `fario stress` to find.
#include <algorithm>
#include <cstdio>
#include <vector>

int main() {
  int n, value;
  std::vector<int> lowestEnds;
  scanf("%d", &n);
  while (n-- && scanf("%d", &value) == 1) {
    auto place = std::upper_bound(lowestEnds.begin(), lowestEnds.end(), value);
    if (place == lowestEnds.end()) lowestEnds.push_back(value);
    else *place = value;
  }
  printf("%zu\n", lowestEnds.size());
}
