// testlib's protocol, without testlib: checker INPUT OUTPUT ANSWER exits 0 for right, 1 for wrong, and 3 when
// the judges' own files are at fault. With testlib.h beside this file, an ordinary testlib checker works too.
#include <cstdlib>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

[[noreturn]] static void conclude(int code, const std::string& message) {
  std::cerr << message << '\n';
  std::exit(code);
}

static long long readDistance(const char* path, const std::vector<long long>& values, int codeIfBad) {
  std::ifstream file(path);
  long long first, second, count = values.size();
  std::string extra;
  if (!(file >> first >> second) || file >> extra) conclude(codeIfBad, "expected just two positions");
  if (first < 1 || first > count || second < 1 || second > count || first == second)
    conclude(codeIfBad, "the positions must differ, and be from 1 to N");
  return std::llabs(values[first - 1] - values[second - 1]);
}

int main(int, char** argv) {
  std::ifstream input(argv[1]);
  size_t count;
  input >> count;
  std::vector<long long> values(count);
  for (long long& value : values) input >> value;
  long long best = readDistance(argv[3], values, 3), found = readDistance(argv[2], values, 1);
  if (found < best) conclude(3, "the output beats the answer");
  if (found > best) conclude(1, "they are " + std::to_string(found) + " apart, and the best is " + std::to_string(best));
  conclude(0, "ok");
}
