// Integers of any size, for a format whose values are too large for 128 bits.
#define FARIO_BIG_INTEGERS
#include <algorithm>
#include <cstddef>
#include <vector>

const size_t MOST_DIGITS = 2000;

class Int {
 public:
  Int(long long value = 0) : isNegative(value < 0) {
    for (; value != 0; value /= BASE) limbs.push_back(isNegative ? -(value % BASE) : value % BASE);
  }

  explicit operator long long() const {
    long long value = 0;
    for (size_t place = limbs.size(); place-- > 0;) value = value * BASE + limbs[place];
    return isNegative ? -value : value;
  }

  friend bool operator==(const Int& a, const Int& b) { return a.isNegative == b.isNegative && a.limbs == b.limbs; }
  friend bool operator!=(const Int& a, const Int& b) { return !(a == b); }
  friend bool operator<(const Int& a, const Int& b) {
    if (a.isNegative != b.isNegative) return a.isNegative;
    return a.isNegative ? isShorter(b, a) : isShorter(a, b);
  }
  friend bool operator>(const Int& a, const Int& b) { return b < a; }
  friend bool operator<=(const Int& a, const Int& b) { return !(b < a); }
  friend bool operator>=(const Int& a, const Int& b) { return !(a < b); }

  friend Int operator+(const Int& a, const Int& b) {
    if (isShorter(a, b)) return b + a;
    Int sum = a;
    for (size_t place = 0; place < b.limbs.size(); place++) sum.limbs[place] += a.isNegative == b.isNegative ? b.limbs[place] : -b.limbs[place];
    return sum.carried();
  }
  friend Int operator-(const Int& a, const Int& b) { return a + b * -1; }
  Int& operator+=(const Int& other) { return *this = *this + other; }

  friend Int operator*(const Int& a, const Int& b) {
    Int product;
    product.isNegative = a.isNegative != b.isNegative;
    product.limbs.resize(a.limbs.size() + b.limbs.size());
    for (size_t i = 0; i < a.limbs.size(); i++)
      for (size_t j = 0; j < b.limbs.size(); j++) product.limbs[i + j] += a.limbs[i] * b.limbs[j];
    return product.carried();
  }

  // Rounds towards zero, as C++ does.
  friend Int operator/(const Int& a, const Int& b) {
    Int quotient = a, rest;
    const Int divisor = b < 0 ? 0 - b : b;
    for (size_t place = a.limbs.size(); place-- > 0;) {
      rest = rest * BASE + a.limbs[place];
      long long digit = 0;
      for (long long step = 1 << 19; step > 0; step /= 2)
        if (divisor * (digit + step) <= rest) digit += step;
      rest = rest - divisor * digit;
      quotient.limbs[place] = digit;
    }
    quotient.isNegative = a.isNegative != b.isNegative;
    return quotient.carried();
  }
  friend Int operator%(const Int& a, const Int& b) { return a - a / b * b; }

 private:
  enum : long long { BASE = 1000000 };
  bool isNegative;
  // The lowest first.
  std::vector<long long> limbs;

  static bool isShorter(const Int& a, const Int& b) {
    if (a.limbs.size() != b.limbs.size()) return a.limbs.size() < b.limbs.size();
    return std::lexicographical_compare(a.limbs.rbegin(), a.limbs.rend(), b.limbs.rbegin(), b.limbs.rend());
  }

  Int carried() {
    limbs.push_back(0);
    for (size_t place = 0; place + 1 < limbs.size(); place++) {
      const long long digit = (limbs[place] % BASE + BASE) % BASE;
      limbs[place + 1] += (limbs[place] - digit) / BASE;
      limbs[place] = digit;
    }
    while (!limbs.empty() && limbs.back() == 0) limbs.pop_back();
    if (limbs.empty()) isNegative = false;
    return *this;
  }
};
