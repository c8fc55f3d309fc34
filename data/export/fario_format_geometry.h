// The rules of polygons and sets of points. It follows fario_format.h.
#include <iterator>

// Coordinates are at most 1e18 in size. A direction is 1 for anticlockwise, -1 for clockwise, and 0 for either.
class Figure {
 public:
  void add(Int x, Int y) { points.push_back({(long long)x, (long long)y}); }

  void checkDifferent(const Input& in) const {
    const std::vector<int> order = leftToRight();
    for (int rank = 1; rank < size(); rank++) in.require(points[order[rank - 1]] != points[order[rank]], "no point comes twice");
  }

  void checkNoncollinear(const Input& in) const {
    checkDifferent(in);
    const std::vector<int> order = leftToRight();
    for (int rank = 0; rank < size(); rank++) {
      const int pivot = order[rank];
      std::vector<int> fan(order.begin() + rank + 1, order.end());
      std::sort(fan.begin(), fan.end(), [&](int a, int b) { return turn(pivot, a, b) > 0; });
      for (size_t place = 1; place < fan.size(); place++)
        in.require(turn(pivot, fan[place - 1], fan[place]) != 0, "no three points lie on a line");
    }
  }

  void checkConvex(const Input& in, int direction) const {
    in.require(size() >= 3, "the polygon has at least 3 corners");
    int reversals = 0;
    for (int corner = 0; corner < size(); corner++) {
      in.require(turnAt(corner) * turnAt(0) > 0, "the polygon is strictly convex");
      reversals += reversesAt(corner);
    }
    in.require(reversals == 2, "the polygon winds once");
    checkDirection(in, direction);
  }

  void checkSimple(const Input& in, int direction) const {
    in.require(size() >= 3, "the polygon has at least 3 corners");
    checkDifferent(in);
    for (int corner = 0; corner < size(); corner++)
      in.require(!reversesAt(corner) || turnAt(corner) != 0, "no side of the polygon doubles back");
    checkSidesApart(in);
    checkDirection(in, direction);
  }

 private:
  std::vector<std::pair<long long, long long>> points;

  int size() const { return points.size(); }
  int before(int corner) const { return (corner ? corner : size()) - 1; }
  int after(int corner) const { return (corner + 1) % size(); }
  // A side has the number of its first corner.
  int leftEnd(int side) const { return points[side] < points[after(side)] ? side : after(side); }
  int rightEnd(int side) const { return side + after(side) - leftEnd(side); }

  int turn(int a, int b, int c) const {
    __extension__ typedef __int128 Wide;
    const Wide cross = Wide(points[b].first - points[a].first) * (points[c].second - points[a].second) -
                       Wide(points[b].second - points[a].second) * (points[c].first - points[a].first);
    return (cross > 0) - (cross < 0);
  }
  int turnAt(int corner) const { return turn(before(corner), corner, after(corner)); }
  bool reversesAt(int corner) const { return (points[before(corner)] < points[corner]) == (points[after(corner)] < points[corner]); }

  std::vector<int> leftToRight() const {
    std::vector<int> order(size());
    for (int point = 0; point < size(); point++) order[point] = point;
    std::sort(order.begin(), order.end(), [&](int a, int b) { return points[a] < points[b]; });
    return order;
  }

  void checkDirection(const Input& in, int direction) const {
    const int leftmost = std::min_element(points.begin(), points.end()) - points.begin();
    in.require(turnAt(leftmost) != -direction, direction > 0 ? "the polygon goes anticlockwise" : "the polygon goes clockwise");
  }

  // 1 if a side starts above one that started no later, -1 if it starts below, and 0 if it starts on it.
  int heightOver(int earlier, int side) const {
    return turn(leftEnd(earlier), rightEnd(earlier), leftEnd(side) == leftEnd(earlier) ? rightEnd(side) : leftEnd(side));
  }

  // For sides that one sweep line crosses, so they overlap if they lie on one line.
  bool areApart(int a, int c) const {
    const int b = after(a), d = after(c);
    return b == c || d == a || turn(a, b, c) * turn(a, b, d) > 0 || turn(c, d, a) * turn(c, d, b) > 0;
  }

  // The sweep of Shamos and Hoey: the first sides to meet are next to each other on the line just before.
  void checkSidesApart(const Input& in) const {
    const char* rule = "sides of the polygon meet only where neighbours share a corner";
    auto isBelow = [&](int a, int b) { return points[leftEnd(a)] < points[leftEnd(b)] ? heightOver(a, b) > 0 : heightOver(b, a) < 0; };
    typedef std::set<int, decltype(isBelow)> Line;
    Line line(isBelow);
    std::vector<Line::iterator> places(size());
    auto checkUnder = [&](Line::iterator upper) {
      if (upper != line.begin() && upper != line.end()) in.require(areApart(*std::prev(upper), *upper), rule);
    };
    for (int corner : leftToRight()) {
      for (int side : {before(corner), corner})
        if (rightEnd(side) == corner) checkUnder(line.erase(places[side]));
      for (int side : {before(corner), corner}) {
        if (leftEnd(side) != corner) continue;
        const auto inserted = line.insert(side);
        in.require(inserted.second, rule);
        places[side] = inserted.first;
        checkUnder(places[side]);
        checkUnder(std::next(places[side]));
      }
    }
  }
};
