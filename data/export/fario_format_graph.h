// The rules of trees and graphs. It follows fario_format.h.
#include <numeric>

enum GraphRule { DIRECTED = 1, CONNECTED = 2, ACYCLIC = 4, SIMPLE = 8, LOOPLESS = 16, ORDERED = 32, ROOTED = 64, NO_TWINS = 128 };

class Graph {
 public:
  Graph(Int vertices, int first) : vertices((long long)vertices), first(first) {}

  void add(Int from, Int to) { edges.push_back({(long long)from - first, (long long)to - first}); }

  void addChild(const Input& in, Int parent, Int child) {
    in.require(child >= first, "each child is a vertex");
    add(parent, child);
  }

  void check(const Input& in, int rules) {
    std::set<int> children = {0};
    for (auto& edge : edges) {
      in.require(!(rules & LOOPLESS) || edge.first != edge.second, "no edge is a loop");
      in.require(!(rules & ORDERED) || edge.first < edge.second, "each edge names its lower end first");
      in.require(!(rules & ROOTED) || children.insert(edge.second).second, "each edge leads away from the root");
      if (!(rules & DIRECTED) && edge.first > edge.second) std::swap(edge.first, edge.second);
    }
    std::sort(edges.begin(), edges.end());
    in.require(!(rules & (SIMPLE | NO_TWINS)) || std::adjacent_find(edges.begin(), edges.end()) == edges.end(), "no edge comes twice");
    const int touched = renumber(), joins = countJoins(touched);
    in.require(!(rules & CONNECTED) || vertices <= 1 || joins == vertices - 1, "the graph is connected");
    if (rules & ACYCLIC) in.require(rules & DIRECTED ? hasNoDirectedCycle(touched) : joins == int(edges.size()), "the graph has no cycle");
  }

 private:
  long long vertices;
  int first;
  std::vector<std::pair<int, int>> edges;

  // Leaves out the vertices that no edge touches, which may be too many to hold. Gives how many are left.
  int renumber() {
    std::vector<int> ends;
    for (auto& edge : edges) ends.insert(ends.end(), {edge.first, edge.second});
    std::sort(ends.begin(), ends.end());
    ends.erase(std::unique(ends.begin(), ends.end()), ends.end());
    for (auto& edge : edges)
      for (int* end : {&edge.first, &edge.second}) *end = std::lower_bound(ends.begin(), ends.end(), *end) - ends.begin();
    return ends.size();
  }

  int countJoins(int size) const {
    std::vector<int> parents(size);
    std::iota(parents.begin(), parents.end(), 0);
    auto rootOf = [&](int vertex) {
      while (parents[vertex] != vertex) vertex = parents[vertex] = parents[parents[vertex]];
      return vertex;
    };
    int joins = 0;
    for (auto& edge : edges) {
      const int one = rootOf(edge.first), other = rootOf(edge.second);
      joins += one != other;
      parents[one] = other;
    }
    return joins;
  }

  bool hasNoDirectedCycle(int size) const {
    std::vector<std::vector<int>> successors(size);
    std::vector<int> waiting(size), ready;
    for (auto& edge : edges) {
      successors[edge.first].push_back(edge.second);
      waiting[edge.second]++;
    }
    for (int vertex = 0; vertex < size; vertex++)
      if (waiting[vertex] == 0) ready.push_back(vertex);
    for (size_t done = 0; done < ready.size(); done++)
      for (int next : successors[ready[done]])
        if (--waiting[next] == 0) ready.push_back(next);
    return int(ready.size()) == size;
  }
};
