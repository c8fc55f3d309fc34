// A strict input validator. It reads stdin and exits 42 for a valid input and 43 for any other.
// Arguments such as N=200 tighten the upper bound of the value with that name.
#include <cstdio>
#include <cstdlib>
#include <map>
#include <string>

class Input {
 public:
  std::map<std::string, long long> caps;

  [[noreturn]] void fail(const std::string& cause) const {
    std::fprintf(stderr, "line %d: %s\n", line, cause.c_str());
    std::exit(43);
  }

  // The next word of this line, after exactly one space unless it is the first.
  std::string word(const std::string& name) {
    if (!atLineStart && std::getchar() != ' ') fail("expected one space and then " + name);
    atLineStart = false;
    std::string token;
    int next;
    while ((next = std::getchar()) != EOF && next != ' ' && next != '\n') token += char(next);
    std::ungetc(next, stdin);
    if (token.empty()) fail("expected " + name);
    return token;
  }

  long long integer(const std::string& name, long long min, long long max) {
    std::string token = word(name);
    long long value = token.size() <= 18 ? std::atoll(token.c_str()) : 0;
    if (std::to_string(value) != token) fail(name + " must be a plain integer");
    if (caps.count(name) && caps[name] < max) max = caps[name];
    if (value < min || value > max) {
      fail(name + " must be from " + std::to_string(min) + " to " + std::to_string(max) + ", found " + token);
    }
    return value;
  }

  void endLine() {
    if (std::getchar() != '\n') fail("expected the end of the line");
    atLineStart = true;
    line++;
  }

 private:
  int line = 1;
  bool atLineStart = true;
};

void validate(Input& input);

int main(int argc, char** argv) {
  Input input;
  for (int i = 1; i < argc; i++) {
    std::string argument = argv[i];
    size_t equals = argument.find('=');
    if (equals != std::string::npos) input.caps[argument.substr(0, equals)] = std::atoll(argv[i] + equals + 1);
  }
  validate(input);
  if (std::getchar() != EOF) input.fail("expected the end of the file");
  return 42;
}
