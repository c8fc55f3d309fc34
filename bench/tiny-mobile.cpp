// A random chain of five rods, for the shell loop that fuzzing is compared with: tiny-mobile SEED
#include <cstdlib>
#include <iostream>

int main(int, char** argv) {
  std::srand(std::atoi(argv[1]));
  std::cout << "5\n";
  for (int rod = 1; rod <= 5; rod++)
    std::cout << 1 + std::rand() % 1000 << ' ' << (rod < 5 ? rod + 1 : 0) << ' ' << 1 + std::rand() % 1000 << " 0\n";
}
