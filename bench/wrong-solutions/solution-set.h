// Many solutions of one problem in one program, so that they share a start and whatever they cache.
// With no argument it lists their names. Given names, or "all", it reads an input and prints their answers, one a line.
#pragma once
#include <cstdio>
#include <functional>
#include <map>
#include <string>

template <class Input> struct SolutionSet {
  using Solution = std::function<long long(const Input &)>;

  static std::map<std::string, Solution> &byName() {
    static std::map<std::string, Solution> solutions;
    return solutions;
  }

  static bool add(const std::string &name, Solution solution) { return byName().emplace(name, solution).second; }

  static int run(int argc, char **argv) {
    if (argc == 1) {
      for (const auto &entry : byName()) std::puts(entry.first.c_str());
      return 0;
    }
    const Input input = Input::read();
    if (std::string(argv[1]) == "all") {
      for (const auto &entry : byName()) std::printf("%lld\n", entry.second(input));
      return 0;
    }
    for (int arg = 1; arg < argc; arg++) std::printf("%lld\n", byName().at(argv[arg])(input));
    return 0;
  }
};

// Starts a solution, whose body sees `input` and returns the answer. One that would crash returns CRASH.
#define WRONG(name)                                                \
  static long long name(const Input &);                            \
  static const bool added_##name = SolutionSet<Input>::add(#name, name); \
  static long long name(const Input &input)

constexpr long long CRASH = -1;
