// expect: AC
#include <algorithm>
#include <iostream>

int main() {
  long long count, value, before = 0, lowest = 0, best = -1e18;
  for (std::cin >> count; count-- && std::cin >> value; lowest = std::min(lowest, before)) {
    before += value;
    best = std::max(best, before - lowest);
  }
  std::cout << best << '\n';
}
