// Numbers that are worked out from a whole string, grid or graph. It follows fario_format_elements.h.
inline std::string joined(const Table<std::string>& rows) {
  std::string cells;
  for (Int row = 1; rows.has(1, row); row += 1) cells += rows.at(1, row);
  return cells;
}

inline Int countOfLetters(const std::string& text, const std::string& counted) {
  return (long long)std::count_if(text.begin(), text.end(), [&](char each) { return counted.find(each) != std::string::npos; });
}

inline Int copiesOfLetters(const std::string& text) {
  long long copies[128] = {};
  for (char each : text) copies[int(each)]++;
  return *std::max_element(copies, copies + 128);
}

inline Int distinctOfLetters(const std::string& text) { return (long long)std::set<char>(text.begin(), text.end()).size(); }
inline Int minOfLetters(const std::string& text) { return text.empty() ? 0 : *std::min_element(text.begin(), text.end()); }
inline Int maxOfLetters(const std::string& text) { return text.empty() ? 0 : *std::max_element(text.begin(), text.end()); }

enum TreeShape { PATH, STAR, BINARY };

// The vertices count from 0.
class Edges {
 public:
  Edges(const Table<Int>& from, const Table<Int>& to, int first) {
    for (Int edge = 1; from.has(1, edge); edge += 1) {
      const long long one = (long long)from.at(1, edge) - first, other = (long long)to.at(1, edge) - first;
      edges.push_back({std::min(one, other), std::max(one, other)});
      for (long long end : {one, other}) greatest = std::max(greatest, ++degrees[end]);
    }
  }

  long long greatestDegree() const { return greatest; }
  bool isPath() const { return greatest <= 2; }
  bool isStar() const { return greatest == (long long)edges.size(); }
  bool isBinary() const { return greatest <= 3 && (edges.empty() || degrees.at(0) <= 2); }

  bool isInOrder(TreeShape shape) const {
    long long child = 0;
    for (const auto& edge : edges) {
      child++;
      if (edge.second != child || edge.first != (shape == PATH ? child - 1 : shape == STAR ? 0 : (child - 1) / 2)) return false;
    }
    return true;
  }

 private:
  std::vector<std::pair<long long, long long>> edges;
  std::map<long long, long long> degrees;
  long long greatest = 0;
};
