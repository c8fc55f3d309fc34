// The rules of a grid. It follows fario_format.h.
inline void checkGrid(const Input& in, const std::string& name, const std::vector<std::string>& rows, const std::string& once,
                      const std::string& wall, const std::string& border) {
  std::string cells;
  for (size_t row = 0; row < rows.size(); row++) {
    const std::string& line = rows[row];
    cells += line;
    for (size_t column = 0; column < line.size(); column++) {
      const bool isBorder = row == 0 || row + 1 == rows.size() || column == 0 || column + 1 == line.size();
      const bool isOfBorder = border.find(line[column]) != std::string::npos;
      if (!isBorder && isOfBorder) in.fail(name + " may have " + line[column] + " only on its border");
      if (isBorder && !isOfBorder && !wall.empty() && line[column] != wall[0]) in.fail(name + " must have " + wall + " all along its border");
    }
  }
  if (!hasOnce(cells, once)) in.fail(name + " must have each of " + once + " once");
}
