// expect: WA
// mistake: takes no number at all when every one is negative
#include <algorithm>
#include <iostream>

int main() {
  long long count, value, ending = 0, best = 0;
  for (std::cin >> count; count-- && std::cin >> value;) best = std::max(best, ending = std::max(0LL, ending + value));
  std::cout << best << '\n';
}
