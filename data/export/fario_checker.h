// A checker for Kattis and DOMjudge:  checker input answer feedback_dir [marks=M | multiplier] < output
// or, with FARIO_CMS defined, for CMS: checker input answer output
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <string>

static const char* feedbackFolder;
// What a perfect output earns. Kattis takes a score only when this is given.
static double marks = -1;
// The same for a judge that takes a share of the test's marks.
static bool multiplies = false;
// Where the judge takes no score, the least that passes.
#ifndef FARIO_MIN_SCORE
#define FARIO_MIN_SCORE 100
#endif

[[noreturn]] static void judgesFault(const std::string& cause) {
  std::fprintf(stderr, "the judges' files are broken: %s\n", cause.c_str());
  std::exit(3);
}

[[noreturn]] static void conclude(bool accepted, double percent, const std::string& message) {
#ifdef FARIO_CMS
  std::printf("%.12f\n", accepted ? percent / 100 : 0.0);
  std::fprintf(stderr, "%s\n", message.c_str());
  std::exit(0);
#else
  auto leave = [](const char* name, const std::string& text) {
    std::FILE* file = std::fopen((std::string(feedbackFolder) + "/" + name).c_str(), "w");
    if (!file || std::fprintf(file, "%s\n", text.c_str()) < 0 || std::fclose(file) != 0) judgesFault(name);
  };
  char score[64];
  std::snprintf(score, sizeof score, "%.12f", (multiplies ? 1 : marks) * percent / 100);
  bool isTooLow = accepted && marks < 0 && !multiplies && percent < FARIO_MIN_SCORE - 1e-9;
  leave("judgemessage.txt", isTooLow ? "valid, but too far from the best" : message);
  accepted = accepted && !isTooLow;
  if (accepted && (marks >= 0 || multiplies)) leave(multiplies ? "score_multiplier.txt" : "score.txt", score);
  std::exit(accepted ? 42 : 43);
#endif
}

// Reads tokens, however they are spaced.
class Reader {
 public:
  Reader(std::FILE* file, bool isContestants) : isContestants(isContestants) {
    if (!file) judgesFault("a file cannot be opened");
    char piece[65536];
    for (size_t count; (count = std::fread(piece, 1, sizeof piece, file)) > 0;) text.append(piece, count);
#ifndef FARIO_KEEPS_MARK
    if (text.compare(0, 3, "\xef\xbb\xbf") == 0) offset = 3;
#endif
  }

  [[noreturn]] void fail(const std::string& cause) const {
    std::string message = "line " + std::to_string(line) + ": " + cause;
    if (!isContestants) judgesFault(message);
    conclude(false, 0, message);
  }

  bool atEnd() {
    for (; offset < text.size() && isSpace(text[offset]); offset++) line += text[offset] == '\n';
    return offset == text.size();
  }

  // The spaces up to the next token.
  std::string gap() {
    size_t start = offset;
    atEnd();
    return text.substr(start, offset - start);
  }

  std::string word(const std::string& expected) {
    if (atEnd()) fail("expected " + expected + ", found the end of the output");
    size_t start = offset;
    while (offset < text.size() && !isSpace(text[offset])) offset++;
    return text.substr(start, offset - start);
  }

  long long integer(const std::string& expected) {
    std::string token = word(expected);
    long long value = std::strtoll(token.c_str(), nullptr, 10);
    if (std::to_string(value) != token) fail("expected " + expected + " as a plain integer, found " + quote(token));
    return value;
  }

  double real(const std::string& expected) {
    std::string token = word(expected);
    double value;
    if (!isReal(token, value)) fail("expected " + expected + " as a number, found " + quote(token));
    return value;
  }

  // A finite decimal, with or without a fraction and an exponent.
  static bool isReal(const std::string& token, double& value) {
    char* end;
    value = std::strtod(token.c_str(), &end);
    return token.find_first_not_of("0123456789+-.eE") == std::string::npos && !*end && std::isfinite(value);
  }

  void expectEnd() {
    if (!atEnd()) fail("expected the end of the output, found extra " + quote(word("")));
  }

  // Short, and free of control characters.
  static std::string quote(const std::string& token) {
    std::string shown = token.substr(0, 24);
    for (char& character : shown) character = character < 32 || character > 126 ? '?' : character;
    return '"' + shown + (token.size() > 24 ? "...\"" : "\"");
  }

 private:
  static bool isSpace(char character) { return character == ' ' || (character >= 9 && character <= 13); }

  bool isContestants;
  std::string text;
  size_t offset = 0;
  int line = 1;
};

// Returns the score from 0 to 100, or calls output.fail.
double check(Reader& input, Reader& output, Reader& answer);

int main(int argc, char** argv) {
  if (argc < 4) judgesFault("three arguments are needed");
  feedbackFolder = argv[3];
  for (int i = 4; i < argc; i++) {
    std::sscanf(argv[i], "marks=%lf", &marks);
    multiplies |= std::string(argv[i]) == "multiplier";
  }
  Reader input(std::fopen(argv[1], "rb"), false), answer(std::fopen(argv[2], "rb"), false);
#ifdef FARIO_CMS
  Reader output(std::fopen(argv[3], "rb"), true);
#else
  Reader output(stdin, true);
#endif
  double percent = check(input, output, answer);
  output.expectEnd();
  conclude(true, percent, percent == 100 ? "correct" : "valid, but not the best");
}
