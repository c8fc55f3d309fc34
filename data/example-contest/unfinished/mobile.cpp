#include <iostream>

int main() {
  std::cout << best_move() << "\n";
}
