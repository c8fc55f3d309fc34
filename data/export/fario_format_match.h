// Holds a text to a pattern, by following all the places that a match may have reached at once. It follows fario_format.h.
class Pattern {
 public:
  static Pattern oneOf(const std::string& characters) { return Pattern(ONE_OF, characters, {}, 1, 1); }
  static Pattern sequence(const std::vector<Pattern>& parts) { return Pattern(SEQUENCE, "", parts, 1, 1); }
  static Pattern alternatives(const std::vector<Pattern>& parts) { return Pattern(ALTERNATIVES, "", parts, 1, 1); }
  static Pattern repetition(const Pattern& part, size_t least, size_t most) { return Pattern(REPETITION, "", {part}, least, most); }

  bool fits(const std::string& text) const {
    const Places ends = endsOf(text, {0});
    return !ends.empty() && ends.back() == text.size();
  }

 private:
  enum Kind { ONE_OF, SEQUENCE, ALTERNATIVES, REPETITION };
  // They rise.
  typedef std::vector<size_t> Places;

  Kind kind;
  std::string characters;
  std::vector<Pattern> parts;
  size_t least, most;

  Pattern(Kind kind, const std::string& characters, const std::vector<Pattern>& parts, size_t least, size_t most)
      : kind(kind), characters(characters), parts(parts), least(least), most(most) {}

  Places endsOfRun(const std::string& text, const Places& starts, size_t shortest, size_t longest) const {
    Places ends;
    size_t reach = 0;
    for (size_t start : starts) {
      reach = std::max(reach, start);
      while (reach < std::min(start + longest, text.size()) && characters.find(text[reach]) != std::string::npos) reach++;
      for (size_t end = std::max(start + shortest, ends.empty() ? 0 : ends.back() + 1); end <= reach; end++) ends.push_back(end);
    }
    return ends;
  }

  Places endsOfRounds(const std::string& text, Places places) const {
    for (size_t done = 0; done < least && !places.empty(); done++) places = parts[0].endsOf(text, places);
    // A place that was reached in fewer rounds has more of them left.
    std::set<size_t> reached(places.begin(), places.end());
    for (size_t done = least; done < most && !places.empty(); done++) {
      Places fresh;
      for (size_t end : parts[0].endsOf(text, places))
        if (reached.insert(end).second) fresh.push_back(end);
      places.swap(fresh);
    }
    return Places(reached.begin(), reached.end());
  }

  Places endsOf(const std::string& text, Places places) const {
    if (kind == ONE_OF) return endsOfRun(text, places, 1, 1);
    if (kind == REPETITION) return parts[0].kind == ONE_OF ? parts[0].endsOfRun(text, places, least, most) : endsOfRounds(text, places);
    if (kind == SEQUENCE) {
      for (const Pattern& part : parts) places = part.endsOf(text, places);
      return places;
    }
    std::set<size_t> ends;
    for (const Pattern& part : parts)
      for (size_t end : part.endsOf(text, places)) ends.insert(end);
    return Places(ends.begin(), ends.end());
  }
};
