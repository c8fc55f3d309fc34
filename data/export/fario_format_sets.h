// A multiset of values or of pairs. A change gives false if it is not allowed. It follows fario_format.h.
class Bag {
 public:
  typedef std::vector<Int> Member;

  explicit Bag(bool isUnordered) : isUnordered(isUnordered) {}

  Int size() const { return (long long)members.size(); }
  bool has(std::initializer_list<Int> values) const { return members.find(memberOf(values)) != members.end(); }

  bool add(std::initializer_list<Int> values) {
    arrivals.push_back(memberOf(values));
    members.insert(arrivals.back());
    return true;
  }

  bool addNew(std::initializer_list<Int> values) { return !has(values) && add(values); }

  bool remove(std::initializer_list<Int> values) {
    if (!has(values)) return false;
    members.erase(members.find(memberOf(values)));
    return true;
  }

  // A bag that is popped has nothing else removed from it.
  bool pop() {
    if (arrivals.empty()) return false;
    members.erase(members.find(arrivals.back()));
    arrivals.pop_back();
    return true;
  }

 private:
  bool isUnordered;
  std::multiset<Member> members;
  std::vector<Member> arrivals;

  Member memberOf(std::initializer_list<Int> values) const {
    Member member(values);
    if (isUnordered) std::sort(member.begin(), member.end());
    return member;
  }
};
