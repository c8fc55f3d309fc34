// Solutions that join the right nests, but read the size of the largest group wrongly or at the wrong time.
#include <algorithm>
#include <vector>

#include "groups.h"

// Adds all links of one cost, hanging root b under root a, and then reads a size by measure(groups, last link).
template <class Measure> static int afterEachCost(const Input &input, Measure measure) {
  const Links &tree = rightTree(input);
  Groups groups(input.n);
  return costToReach(half(input), tree, [&](const Link &link) -> int {
    const int a = groups.find(link.a), b = groups.find(link.b);
    groups.parent[b] = a, groups.size[a] += groups.size[b];
    return &link == &tree.back() || (&link)[1].cost > link.cost ? measure(groups, link) : 0;
  });
}

// After each cost, tests only the group that was joined last.
WRONG(tests_last_joined_group) {
  return afterEachCost(input, [](Groups &groups, Link link) { return groups.sizeOf(link.a); });
}

// Counts nests by their parent, not their root.
WRONG(counts_by_parent) {
  return afterEachCost(input, [&](Groups &groups, Link link) {
    std::vector<int> count(input.n);
    for (int parent : groups.parent) count[parent]++;
    return groups.sizeOf(link.a) == input.n ? input.n : *std::max_element(count.begin(), count.end());
  });
}

// Finds the largest group by majority vote, which can miss a group of exactly half.
WRONG(majority_vote) {
  return afterEachCost(input, [&](Groups &groups, Link) {
    int leader = 0, lead = 0;
    for (int nest = 0; nest < input.n; nest++) {
      if (!lead) leader = groups.find(nest);
      lead += groups.find(nest) == leader ? 1 : -1;
    }
    return groups.size[leader];
  });
}

// Sorts the nests' roots and tests the middle one, which can miss a group of exactly half.
WRONG(tests_median_root) {
  return afterEachCost(input, [&](Groups &groups, Link) {
    NestIds roots;
    for (int nest = 0; nest < input.n; nest++) roots.push_back(groups.find(nest));
    std::nth_element(roots.begin(), roots.begin() + input.n / 2, roots.end());
    return groups.size[roots[input.n / 2]];
  });
}

// Takes a group to be large enough once at most three are left.
WRONG(three_groups_suffice) {
  return afterEachCost(input, [&](Groups &groups, Link) {
    int count = 0;
    for (int nest = 0; nest < input.n; nest++) count += groups.parent[nest] == nest;
    return count <= 3 ? input.n : *std::max_element(groups.size.begin(), groups.size.end());
  });
}

// The scan for the largest group starts at the second root.
WRONG(scan_skips_first_root) {
  return afterEachCost(input, [&](Groups &groups, Link link) {
    return groups.sizeOf(link.a) == input.n ? input.n : *std::max_element(groups.size.begin() + 1, groups.size.end());
  });
}

// Sizes are tested when the cost rises, so the dearest pairs of all are never followed by a test.
WRONG(last_cost_never_tested) {
  return rightAnswer(input) == rightPairs(input).back().cost ? UNREACHED : rightAnswer(input);
}

// Union by size swaps the roots after reading their sizes, and so adds the larger size to itself.
WRONG(sizes_read_before_swap) {
  Groups groups(input.n);
  return costToReach(half(input), rightTree(input), [&](Link link) {
    const int added = groups.sizeOf(link.b), kept = std::max(groups.sizeOf(link.a), added);
    groups.join(link.a, link.b);
    return groups.size[groups.find(link.a)] = kept + added;
  });
}
