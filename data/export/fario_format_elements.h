// Values that are kept to be looked up, and the characters of a text. It follows fario_format.h.
template <class Value>
class Table {
 public:
  void keep(Int row, Int column, const Value& value) { values[{row, column}] = value; }

  bool has(Int row, Int column) const { return values.count({row, column}) > 0; }

  const Value& at(Int row, Int column) const {
    if (!has(row, column)) throw Invalid{"the format needs an element that does not exist"};
    return values.at({row, column});
  }

 private:
  std::map<std::pair<Int, Int>, Value> values;
};

inline bool hasCharacter(const std::string& text, Int place) { return place >= 1 && place <= Int((long long)text.size()); }

inline Int character(const std::string& text, Int place) {
  if (!hasCharacter(text, place)) throw Invalid{"the format needs a character that does not exist"};
  return text[(long long)place - 1];
}

inline Int placeOf(const std::string& word, const std::vector<std::string>& words) {
  return (long long)(std::find(words.begin(), words.end(), word) - words.begin());
}
