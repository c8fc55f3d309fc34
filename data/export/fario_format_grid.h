// The rules of a grid. It follows fario_format.h.
inline void checkGrid(const Input& in, const std::string& name, const std::vector<std::string>& rows, const std::string& once,
                      const std::string& wall) {
  std::string cells;
  for (size_t row = 0; row < rows.size(); row++) {
    const std::string& line = rows[row];
    cells += line;
    if (wall.empty() || line.empty()) continue;
    const std::string border = row == 0 || row + 1 == rows.size() ? line : std::string{line.front(), line.back()};
    if (border.find_first_not_of(wall) != std::string::npos) in.fail(name + " must have " + wall + " all along its border");
  }
  if (!hasOnce(cells, once)) in.fail(name + " must have each of " + once + " once");
}
