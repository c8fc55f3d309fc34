// What the validator of a format file is made of. It reads stdin, and exits 42 for a valid input and 43 for any other.
// Arguments such as n=200 tighten the upper bound of the value with that name, and min:n=5 the lower.
// An argument such as subtask:small adds the rules of a subtask that the format declares.
#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <set>
#include <string>
#include <vector>

#ifndef FARIO_BIG_INTEGERS
__extension__ typedef __int128 Int;
const size_t MOST_DIGITS = 38;
#endif

struct Invalid {
  std::string cause;
};

inline Int minOf(Int a, Int b) { return b < a ? b : a; }
inline Int maxOf(Int a, Int b) { return a < b ? b : a; }

inline Int floorModulo(Int a, Int b) {
  if (b == 0) throw Invalid{"the format divides by zero"};
  Int rest = a % b;
  return rest != 0 && (rest < 0) != (b < 0) ? rest + b : rest;
}

inline Int floorDivide(Int a, Int b) { return (a - floorModulo(a, b)) / b; }

inline Int power(Int base, Int exponent) {
  if (exponent < 0) throw Invalid{"the format has a negative exponent"};
  if (exponent == 0) return 1;
  Int root = power(base, exponent / 2);
  return exponent % 2 == 0 ? root * root : root * root * base;
}

inline Int element(const std::vector<Int>& array, Int index) {
  if (index < 1 || index > Int(array.size())) throw Invalid{"the format needs an element that does not exist"};
  return array[(long long)index - 1];
}

// Takes digits, perhaps after a minus sign.
inline Int parseInteger(const std::string& text) {
  Int value = 0;
  for (char digit : text)
    if (digit != '-') value = value * 10 + (digit - '0');
  return text[0] == '-' ? 0 - value : value;
}

inline std::string show(Int value) {
  if (value < 0) return "-" + show(0 - value);
  return (value > 9 ? show(value / 10) : "") + char('0' + (long long)(value % 10));
}

inline bool isPrime(Int candidate) {
  if (candidate < 2) return false;
  __extension__ typedef unsigned __int128 Wide;
  const Wide value = Wide((long long)(candidate / 4)) * 4 + (long long)(candidate % 4);
  for (int base : {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37}) {
    if (value % base == 0) return value == Wide(base);
    Wide odd = value - 1, residue = 1;
    while (odd % 2 == 0) odd /= 2;
    for (Wide square = base, bits = odd; bits > 0; bits /= 2, square = square * square % value)
      if (bits % 2 == 1) residue = residue * square % value;
    bool passes = residue == 1;
    for (; odd < value - 1; odd *= 2, residue = residue * residue % value) passes = passes || residue == value - 1;
    if (!passes) return false;
  }
  return true;
}

// In UTF-8, a byte 10xxxxxx starts no character.
inline Int characters(const std::string& text) {
  return (long long)std::count_if(text.begin(), text.end(), [](char byte) { return (byte & 0xc0) != 0x80; });
}

// Each character is in its shortest form, and is no surrogate.
inline bool isUtf8(const std::string& text) {
  const unsigned leastOfLength[] = {0, 0x80, 0x800, 0x10000};
  for (size_t at = 0; at < text.size();) {
    const unsigned char first = text[at++];
    if (first < 0x80) continue;
    if (first < 0xc0 || first >= 0xf8) return false;
    const int more = first < 0xe0 ? 1 : first < 0xf0 ? 2 : 3;
    unsigned code = first & (0x3f >> more);
    for (int left = more; left > 0; left--, at++) {
      if (at == text.size() || (text[at] & 0xc0) != 0x80) return false;
      code = code << 6 | (text[at] & 0x3f);
    }
    if (code < leastOfLength[more] || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) return false;
  }
  return true;
}

inline bool hasOnce(const std::string& text, const std::string& once) {
  for (char wanted : once)
    if (std::count(text.begin(), text.end(), wanted) != 1) return false;
  return true;
}

inline bool isBalanced(const std::string& text, const std::string& pairs) {
  std::string open;
  for (char character : text) {
    size_t index = pairs.find(character);
    if (index == std::string::npos) continue;
    if (index % 2 == 0) open.push_back(character);
    else if (open.empty() || open.back() != pairs[index - 1]) return false;
    else open.pop_back();
  }
  return open.empty();
}

class Input {
 public:
  std::string bytes;
  size_t offset = 0;
  std::map<std::string, std::string> caps;
  std::string subtask;
  // What stands between the values of this line.
  std::string separator = " ";

  [[noreturn]] void fail(const std::string& cause) const { throw Invalid{cause}; }

  void require(bool holds, const char* what) const {
    if (!holds) fail(std::string("the format requires: ") + what);
  }

  Int integer(const char* name, Int low, Int high) { return real(name, 0, low, high); }

  // Gives a count of units in the last of these decimal places.
  Int real(const char* name, size_t places, Int low, Int high, bool isPadded = false) {
    const std::string written = token(name);
    const size_t sign = written[0] == '-', point = std::min(written.find('.'), written.size());
    const std::string whole = written.substr(sign, point - sign), fraction = written.substr(std::min(point + 1, written.size()));
    const bool isPlain = !whole.empty() && (whole == "0" || whole[0] != '0') && (point == written.size() || !fraction.empty()) &&
                         (whole + fraction).find_first_not_of("0123456789") == std::string::npos;
    if (!isPlain || fraction.size() > places || (isPadded && fraction.size() < places) || whole.size() + places > MOST_DIGITS)
      fail(std::string(name) + " is not a number of its kind: " + written.substr(0, 40));
    const Int value = parseInteger(written.substr(0, point) + fraction + std::string(places - fraction.size(), '0'));
    if (sign && value == 0) fail(std::string(name) + " is a zero with a sign");
    if (value < low || value > high) fail(std::string(name) + " is out of range, found " + written);
    checkCaps(name, value, places);
    return value;
  }

  std::string word(const std::vector<std::string>& words) {
    const std::string written = token("a word");
    if (std::find(words.begin(), words.end(), written) == words.end()) fail("expected another word than " + written.substr(0, 40));
    return written;
  }

  // The same number for the same text. They count from 0.
  Int identify(const std::string& text) { return identities.insert({text, (long long)identities.size()}).first->second; }

  // An empty alphabet takes any characters. A string that may be empty is so where its line has ended.
  std::string text(const char* name, const std::string& alphabet, Int shortest = 1, Int longest = 1) {
    if (shortest <= 0 && (longest <= 0 || peek() == '\n')) return "";
    return within(name, alphabet, token(name));
  }

  std::string restOfLine(const char* name, const std::string& alphabet) {
    if (!atLineStart() && peek() != '\n' && (bytes[offset++] != ' ' || peek() == '\n')) fail(std::string("expected ") + name);
    return within(name, alphabet, takeUntil("\n"));
  }

  Int count(const char* name, Int value) { return count(name, value, 0, value); }

  Int count(const char* name, Int value, Int low, Int high) {
    if (value < 0 || value < low || value > high) fail(std::string(*name ? name : "a count") + " cannot be " + show(value));
    checkCaps(name, value, 0);
    return value;
  }

  Int tokensLeft() const {
    if (peek() == '\n') return 0;
    const auto start = bytes.begin() + offset;
    return (long long)std::count(start, std::find(start, bytes.end(), '\n'), separator[0]) + atLineStart();
  }

  void endLine() {
    if (peek() != '\n') fail("expected the end of the line");
    offset++;
    separator = " ";
  }

  bool atEnd() const { return offset >= bytes.size(); }

  bool takesLine(const std::string& line) {
    if (bytes.compare(offset, line.size() + 1, line + "\n") != 0) return false;
    offset += line.size() + 1;
    return true;
  }

  bool nextWordIs(const std::string& word) const {
    return bytes.compare(offset, word.size(), word) == 0 && (bytes[offset + word.size()] == ' ' || bytes[offset + word.size()] == '\n');
  }

  template <class Read>
  bool nextLineFits(Read read) {
    const size_t start = offset;
    bool fits = true;
    isTrying = true;
    try {
      read();
    } catch (const Invalid&) {
      fits = false;
    }
    isTrying = false;
    offset = start;
    separator = " ";
    return fits;
  }

  void checkCaps(const char* name, Int value, size_t places) const {
    if (caps.empty() || isTrying) return;
    const auto cap = caps.find(name), floor = caps.find(std::string("min:") + name);
    if ((cap != caps.end() && compare(value, places, cap->second) > 0) || (floor != caps.end() && compare(value, places, floor->second) < 0))
      fail(std::string(name) + " is outside this subtask's bounds" + (places == 0 ? ", found " + show(value) : ""));
  }

 private:
  bool isTrying = false;
  std::map<std::string, long long> identities;

  int peek() const { return atEnd() ? EOF : (unsigned char)bytes[offset]; }
  bool atLineStart() const { return offset == 0 || bytes[offset - 1] == '\n'; }

  std::string takeUntil(const std::string& ends) {
    const size_t start = offset;
    offset = std::min(bytes.find_first_of(ends, offset), bytes.size());
    return bytes.substr(start, offset - start);
  }

  std::string token(const char* name) {
    if (!atLineStart()) {
      if (bytes.compare(offset, separator.size(), separator) != 0) fail("expected '" + separator + "' and then " + name);
      offset += separator.size();
    }
    const std::string written = takeUntil(separator + " \n");
    if (written.empty()) fail(std::string("expected ") + name);
    return written;
  }

  std::string within(const char* name, const std::string& alphabet, const std::string& written) const {
    for (unsigned char byte : written)
      if (byte < 32 || byte == 127 || (!alphabet.empty() && alphabet.find(byte) == std::string::npos))
        fail(std::string(name) + " has a character outside its alphabet");
    if (!isUtf8(written)) fail(std::string(name) + " is not UTF-8");
    return written;
  }

  // The sign of a value less a bound, which is written as in 5, 0.25 or 1e+21.
  static int compare(Int value, size_t places, const std::string& bound) {
    if (bound.find("Infinity") != std::string::npos) return bound[0] == '-' ? 1 : -1;
    const size_t mark = std::min(bound.find('e'), bound.size()), point = std::min(bound.find('.'), mark);
    const std::string fraction = point < mark ? bound.substr(point + 1, mark - point - 1) : "";
    const long long shift = (mark < bound.size() ? std::atoll(&bound[mark + 1]) : 0) + (long long)places - (long long)fraction.size();
    const Int digits = parseInteger(bound.substr(0, point) + fraction);
    const Int units = shift >= 0 ? digits * power(10, shift) : floorDivide(digits, power(10, -shift));
    if (value != units) return value > units ? 1 : -1;
    return shift < 0 && floorModulo(digits, power(10, -shift)) != 0 ? -1 : 0;
  }
};

enum OrderRule { DISTINCT, SORTED, INCREASING, FALLING, DECREASING };

template <class Value>
class Order {
 public:
  Order(const char* name, OrderRule rule) : name(name), rule(rule) {}

  void add(const Input& in, const Value& value) {
    if (rule != DISTINCT && !seen.empty()) {
      const Value& previous = *seen.begin();
      if (rule == SORTED || rule == INCREASING ? value < previous : previous < value) in.fail(name + " is out of order");
      if (rule == SORTED || rule == FALLING || value != previous) seen.clear();
    }
    if (!seen.insert(value).second) in.fail(name + " has a value twice");
  }

 private:
  std::string name;
  OrderRule rule;
  // Unless the rule is DISTINCT, only the last value.
  std::set<Value> seen;
};

class DistinctRounds {
 public:
  explicit DistinctRounds(bool hasReals) : hasReals(hasReals) {}

  void start(const Input& in) { from = in.offset; }

  void finish(const Input& in) {
    std::string round, word;
    for (size_t at = from; at < in.offset; at++) {
      if (in.bytes[at] != ' ' && in.bytes[at] != '\n') word += in.bytes[at];
      else {
        round += (hasReals ? withoutLastZeros(word) : word) + in.bytes[at];
        word.clear();
      }
    }
    if (!seen.insert(round).second) in.fail("this round repeats an earlier one");
  }

 private:
  bool hasReals;
  size_t from = 0;
  std::set<std::string> seen;

  // 1.50 is 1.5.
  static std::string withoutLastZeros(std::string word) {
    const char* const digits = "0123456789";
    const size_t sign = word[0] == '-', point = word.find_first_not_of(digits, sign);
    if (point == std::string::npos || point == sign || word[point] != '.' || point + 1 == word.size() ||
        word.find_first_not_of(digits, point + 1) != std::string::npos)
      return word;
    while (word.back() == '0') word.pop_back();
    if (word.back() == '.') word.pop_back();
    return word;
  }
};

void validate(Input& in);

int main(int argc, char** argv) {
  Input in;
  for (int i = 1; i < argc; i++) {
    const std::string argument = argv[i];
    const size_t equals = argument.rfind('=');
    if (argument.compare(0, 8, "subtask:") == 0) in.subtask = argument.substr(8);
    else if (equals != std::string::npos) in.caps[argument.substr(0, equals)] = argument.substr(equals + 1);
  }
  char piece[1 << 16];
  for (size_t size; (size = std::fread(piece, 1, sizeof piece, stdin)) > 0;) in.bytes.append(piece, size);
  try {
    if (in.bytes.compare(0, 3, "\xef\xbb\xbf") == 0) in.fail("the file starts with a byte-order mark");
    validate(in);
    if (!in.atEnd()) in.fail("expected the end of the file");
    return 42;
  } catch (const Invalid& invalid) {
    const long line = 1 + std::count(in.bytes.begin(), in.bytes.begin() + std::min(in.offset, in.bytes.size()), '\n');
    std::fprintf(stderr, "line %ld: %s\n", line, invalid.cause.c_str());
    return 43;
  }
}
