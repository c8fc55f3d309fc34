// A strict input validator. It reads stdin and exits 42 for a valid input and 43 for any other.
// Arguments such as N=200 tighten the upper bound of the value with that name, and min:N=5 the lower.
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
    long long value = std::strtoll(token.c_str(), nullptr, 10);
    if (std::to_string(value) != token) fail(name + " must be a plain integer");
    if (caps.count(name) && caps[name] < max) max = caps[name];
    if (caps.count("min:" + name) && caps["min:" + name] > min) min = caps["min:" + name];
    if (value < min || value > max) {
      fail(name + " must be from " + std::to_string(min) + " to " + std::to_string(max) + ", found " + token);
    }
    return value;
  }

  unsigned long long unsignedInteger(const std::string& name, unsigned long long min, unsigned long long max) {
    std::string token = word(name);
    unsigned long long value = std::strtoull(token.c_str(), nullptr, 10);
    if (std::to_string(value) != token) fail(name + " must be a plain integer, and not negative");
    if (value < min || value > max || !withinCaps(name, value)) fail(name + " is out of range, found " + token);
    return value;
  }

  double real(const std::string& name, double min, double max) {
    std::string token = word(name), digits = token.substr(token[0] == '-');
    size_t point = digits.find('.');
    std::string whole = digits.substr(0, point), fraction = point == std::string::npos ? "0" : digits.substr(point + 1);
    bool plain = !whole.empty() && !fraction.empty() && (whole == "0" || whole[0] != '0') &&
                 (whole + fraction).find_first_not_of("0123456789") == std::string::npos;
    if (!plain) fail(name + " must be a plain decimal");
    double value = std::strtod(token.c_str(), nullptr);
    if (value < min || value > max || !withinCaps(name, value)) fail(name + " is out of range, found " + token);
    return value;
  }

  // The rest of this line as it is, which ends the line.
  std::string restOfLine(const std::string& name) {
    int next = std::getchar();
    if (!atLineStart && next == ' ') next = std::getchar();
    std::string text;
    for (; next != '\n'; next = std::getchar()) {
      if (next == EOF || next == '\r') fail("expected " + name + " and the end of the line");
      text += char(next);
    }
    atLineStart = true;
    line++;
    return text;
  }

  bool atEnd() const { return std::ungetc(std::getchar(), stdin) == EOF; }

  void endLine() {
    if (std::getchar() != '\n') fail("expected the end of the line");
    atLineStart = true;
    line++;
  }

 private:
  bool withinCaps(const std::string& name, long double value) {
    return !(caps.count(name) && value > caps[name]) && !(caps.count("min:" + name) && value < caps["min:" + name]);
  }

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
