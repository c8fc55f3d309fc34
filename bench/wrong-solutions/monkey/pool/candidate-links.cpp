// Solutions that count swings correctly, but only for the pairs of nests that they think promising.
#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <random>
#include <vector>

#include "candidates.h"

// Keeps a pair when at least `ends` of its nests have the other among their first `count` in `pairs`.
static int withNearest(const Input &input, const Links &pairs, int count, int ends = 1) {
  Candidates candidates(input);
  std::vector<int> met(input.n);
  for (Link link : pairs)
    if ((met[link.a]++ < count) + (met[link.b]++ < count) >= ends) candidates.add(link.a, link.b);
  return fatigueKeeping(input, candidates);
}

// Links each nest to its `count` nearest in each of `sectors` equal angles; `sectors` is even.
static int withSectors(const Input &input, int sectors, int count) {
  Table sectorOf(-input.s, input.s);
  const double fullTurn = 2 * std::acos(-1.0);
  Candidates candidates(input);
  std::vector<int> met(input.n * sectors);
  for (Link link : pairsByDistance(input)) {
    const auto [dx, dy] = offsetBetween(input, link.a, link.b);
    short &sector = sectorOf.at(dx, dy);
    if (sector == UNREACHED) sector = static_cast<int>((std::atan2(dy, dx) / fullTurn + 1) * sectors + 1e-9) % sectors;
    const int opposite = sector < sectors / 2 ? sector + sectors / 2 : sector - sectors / 2;
    if (std::min(met[link.a * sectors + sector]++, met[link.b * sectors + opposite]++) < count)
      candidates.add(link.a, link.b);
  }
  return fatigueKeeping(input, candidates);
}

// Links nests in the same or touching square buckets.
static int withBuckets(const Input &input, int side) {
  std::vector<Offset> buckets;
  for (auto [x, y] : input.nests) buckets.push_back({x / side, y / side});
  return fatigueKeeping(input, [&](Link link) {
    return longerSide(buckets[link.a].x - buckets[link.b].x, buckets[link.a].y - buckets[link.b].y) <= 1;
  });
}

// The third corner of the Delaunay triangle on one side (+1 or -1) of an edge, or -1 beyond the hull.
static int thirdCorner(const Input &input, int from, int to, int side) {
  int corner = -1;
  long long bestDot = 1, bestCross = 0;
  for (int nest = 0; nest < input.n; nest++) {
    const Offset first = offsetBetween(input, nest, from), second = offsetBetween(input, nest, to);
    const int cross = side * (first.x * second.y - first.y * second.x), dot = first.x * second.x + first.y * second.y;
    if ((cross > 0) & (dot * bestCross < bestDot * cross)) corner = nest, bestDot = dot, bestCross = cross;
  }
  return corner;
}

// Each nest's Delaunay neighbours, found by turning about it from its nearest. When all nests lie on one line there is
// nothing to turn through, and straightTree supplies the edges.
static const std::vector<NestIds> &delaunayNeighbours(const Input &input) {
  static const std::vector<NestIds> neighbours = [&] {
    std::vector<NestIds> around(input.n);
    for (Link link : pairsByDistance(input)) {
      if (around[link.a].empty()) around[link.a].push_back(link.b);
      if (around[link.b].empty()) around[link.b].push_back(link.a);
    }
    for (int nest = 0; nest < input.n; nest++)
      for (int side : {1, -1}) {
        const int nearest = around[nest][0];
        int corner = nearest;
        while ((corner = thirdCorner(input, nest, corner, side)) >= 0 && corner != nearest)
          around[nest].push_back(corner);
        if (corner == nearest) break;
      }
    return around;
  }();
  return neighbours;
}

// Links each nest only to its 8 nearest.
WRONG(nearest_eight) { return withNearest(input, pairsByDistance(input), 8); }

// Links each nest only to its 30 nearest.
WRONG(nearest_few) { return withNearest(input, pairsByDistance(input), 30); }

// Links each nest only to its 300 nearest.
WRONG(nearest_300) { return withNearest(input, pairsByDistance(input), 300); }

// Links each nest only to the 12 that take the fewest swings.
WRONG(nearest_twelve_by_swings) { return withNearest(input, rightPairs(input), 12); }

// The search from each nest stops once it has found 200 others.
WRONG(nearest_200_by_swings) { return withNearest(input, rightPairs(input), 200); }

// Links each nest only to its 64 nearest along the grid.
WRONG(nearest_along_grid) { return withNearest(input, sortedPairs(input.n, pairCost(input, gridLength)), 64); }

// Each nest has room for 100 links, and a link is dropped when either end is full.
WRONG(link_lists_fill_up) { return withNearest(input, rightPairs(input), 100, 2); }

// The search from each nest stops two swings after it first finds another.
WRONG(search_stops_soon_after_nearest) {
  const std::vector<int> nearest = nearestCosts(input);
  return fatigueKeeping(input, [&](Link link) { return link.cost <= std::max(nearest[link.a], nearest[link.b]) + 2; });
}

// Links each nest only to the nearest in each of 8 directions.
WRONG(eight_directions) { return withSectors(input, 8, 1); }

// Links each nest only to the 3 nearest in each of 16 directions.
WRONG(sixteen_directions) { return withSectors(input, 16, 3); }

// Finds the spanning tree by straight distance, and counts swings only on its links.
WRONG(straight_tree) { return fatigueKeeping(input, straightTree(input)); }

// Tries every single swing, but longer routes only along the spanning tree by straight distance.
WRONG(straight_tree_and_single_swings) {
  const Candidates &tree = straightTree(input);
  return fatigueKeeping(input, [&](Link link) { return link.cost == 1 || tree(link); });
}

// Finds the spanning tree by distance along the grid, and counts swings only on its links.
WRONG(grid_tree) {
  return fatigueKeeping(input, candidatesOf(input, spanningTree(firstNests(input.n), pairCost(input, gridLength))));
}

// Counts swings only on the edges of the Delaunay triangulation.
WRONG(delaunay_edges) {
  Candidates candidates = straightTree(input);
  for (int nest = 0; nest < input.n; nest++)
    for (int neighbour : delaunayNeighbours(input)[nest]) candidates.add(nest, neighbour);
  return fatigueKeeping(input, candidates);
}

// Counts swings only between nests at most two Delaunay edges apart.
WRONG(delaunay_two_edges) {
  Candidates candidates = straightTree(input);
  for (int nest = 0; nest < input.n; nest++)
    for (int first : delaunayNeighbours(input)[nest]) {
      candidates.add(nest, first);
      for (int second : delaunayNeighbours(input)[nest]) candidates.add(first, second);
    }
  return fatigueKeeping(input, candidates);
}

// Sorts by x, and links each nest only to the next 100.
WRONG(window_by_x) { return withWindows(input, {nestsByX(input)}, 100); }

// Links each nest only to the next 25 by x and the next 25 by y.
WRONG(windows_by_x_and_y) { return withWindows(input, {nestsByX(input), nestsByY(input)}, 25); }

// Links each nest only to the next 40 along the Z-order curve.
WRONG(window_on_z_curve) {
  const NestIds order = nestsBy(input, [&](int nest) {
    int code = 0;
    for (int bit = 7; bit >= 0; bit--)
      code = 4 * code + 2 * (input.nests[nest].x >> bit & 1) + (input.nests[nest].y >> bit & 1);
    return code;
  });
  return withWindows(input, {order}, 40);
}

// Links only nests in the same or touching buckets of 50 by 50.
WRONG(fixed_buckets) { return withBuckets(input, 50); }

// Links only nests in the same or touching buckets, sized to hold about nine nests if they were spread evenly.
WRONG(buckets_by_density) { return withBuckets(input, std::max<int>(input.l, 3 * input.s / std::sqrt(input.n) + 1)); }

// Leaves out pairs more than 150 metres apart.
WRONG(far_pairs_dropped) {
  const auto distance = pairCost(input, squaredLength);
  return fatigueKeeping(input, [&](Link link) { return distance(link.a, link.b) <= 150 * 150; });
}

// Has room for only the first 100,000 pairs.
WRONG(few_pairs) {
  return fatigueKeeping(input, [](Link link) { return link.b * (link.b - 1) / 2 + link.a < 100000; });
}

// Keeps only the 50N pairs that are closest in a straight line.
WRONG(closest_pairs_only) {
  return fatigueKeeping(input, candidatesOf(input, firstFew(pairsByDistance(input), 50 * input.n)));
}

// Keeps only the 200,000 pairs that take the fewest swings.
WRONG(cheapest_pairs_only) {
  return fatigueKeeping(input, [seen = 0](Link) mutable { return ++seen <= 200000; });
}

// Tries every single swing, but longer routes only from each nest to 200 random others.
WRONG(random_partners) {
  Candidates candidates(input);
  std::minstd_rand random;
  for (int nest = 0; nest < input.n; nest++)
    for (int draw = 0; draw < 200; draw++) candidates.add(nest, random() % input.n);
  return fatigueKeeping(input, [&](Link link) { return link.cost == 1 || candidates(link); });
}

// Joins nests a single swing apart, and then links those groups only through their outermost nests in x and y.
WRONG(groups_linked_by_extremes) {
  Groups groups = groupsWithin(input, 1);
  std::vector<bool> outermost(input.n);
  for (const NestIds &order : {nestsByX(input), nestsByY(input)}) {
    std::vector<int> met(input.n);
    for (int nest : order) {
      const int rank = ++met[groups.find(nest)];
      if (rank == 1 || rank == groups.sizeOf(nest)) outermost[nest] = true;
    }
  }
  return fatigueKeeping(input, [&](Link link) { return link.cost == 1 || (outermost[link.a] && outermost[link.b]); });
}
