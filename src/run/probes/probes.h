// Stands before a probed source in C or C++. It includes nothing, so as to change the meaning of no name there.
#ifdef __cplusplus
extern "C" {
#endif
extern long double fario_operands[];
int fario_skips(int slot);
int fario_outcome(int slot, int outcome);
void fario_side_is_known(int slot);
#ifdef __cplusplus
}
#endif

#define FARIO_NO_NUMBER __builtin_nanl("")
#define FARIO_EACH_NUMBER_TYPE(DO)                                                                         \
  DO(char) DO(signed char) DO(unsigned char) DO(short) DO(unsigned short) DO(int) DO(unsigned) DO(long)    \
  DO(unsigned long) DO(long long) DO(unsigned long long) DO(float) DO(double) DO(long double)              \
  FARIO_WIDEST_TYPE(DO)
#ifdef __SIZEOF_INT128__
#define FARIO_WIDEST_TYPE(DO) DO(__int128)
#else
#define FARIO_WIDEST_TYPE(DO)
#endif

#define fario_compared(slot, comparison) (fario_outcome(slot, comparison ? 1 : 0) != 0)

#ifdef __cplusplus
#define FARIO_OVERLOAD(type) inline long double fario_number(type value) { return value; }
FARIO_EACH_NUMBER_TYPE(FARIO_OVERLOAD)
template <class Other> long double fario_number(const Other &) { return FARIO_NO_NUMBER; }

template <class Operand> Operand &&fario_operand(int slot, Operand &&value) {
  fario_operands[slot] = fario_number(value);
  return static_cast<Operand &&>(value);
}

template <class Operand> Operand &&fario_side(int slot, int side, Operand &&value) {
  fario_operands[slot + side] = fario_number(value);
  fario_side_is_known(slot);
  return static_cast<Operand &&>(value);
}
#else
#define fario_side(slot, side, value)                               \
  ({                                                                \
    __auto_type fario_known = fario_operand(slot + side, value);    \
    fario_side_is_known(slot);                                      \
    fario_known;                                                    \
  })
#define FARIO_ASSOCIATION(type) type: fario_value,
#define fario_operand(slot, value)                                                                          \
  ({                                                                                                        \
    __auto_type fario_value = value + 0;                                                                    \
    fario_operands[slot] = _Generic(fario_value, FARIO_EACH_NUMBER_TYPE(FARIO_ASSOCIATION) default: FARIO_NO_NUMBER); \
    fario_value;                                                                                            \
  })
#endif
