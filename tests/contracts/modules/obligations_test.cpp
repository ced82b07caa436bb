#include <catch2/catch.hpp>

#include "solidspec/contracts.hpp"

namespace solidspec::testing {
namespace obligations {

using Catch::Contains;
using vdm::Status;

/// No sample meets it, so only the solver can find a fault there.
constexpr int rare = 777'777;

struct Account {
  SOLIDSPEC_RECORD(Account, (vdm::Nat, balance), (int, visits));
};

auto invariant_of(const vdm::Is<Account> auto& account) { return account.balance <= 100; }

struct Bank {
  SOLIDSPEC_RECORD(Bank, (std::map<std::string, Account>, accounts), (std::vector<int>, log));
};

struct Two {
  SOLIDSPEC_RECORD(Two, (std::set<int>, s), (std::set<int>, t), (std::vector<int>, xs), (int, n));
};

struct Measure {
  SOLIDSPEC_RECORD(Measure, (double, x));
};

struct Tree {
  SOLIDSPEC_RECORD(Tree, (int, leaf));
};

template <class Instance = Two>
vdm::Verdict decided(const auto& conclusion) {
  return prove(vdm::Module<>("m").theorem<Instance>(vdm::theorem({"t", "it holds"}).then(conclusion))).verdicts.at(0);
}

const vdm::ProofRecord& record_of(const vdm::Verdict& verdict) {
  static const vdm::ProofRecord none;
  return verdict.proof ? *verdict.proof : none;
}

TEST_CASE("claims about collections are proved for any size") {
  CHECK(decided([](const auto& v) {
          return vdm::set_union(v.s, v.t).size() + vdm::set_intersection(v.s, v.t).size() == v.s.size() + v.t.size();
        }).status == Status::proved);
  CHECK(decided([](const auto& v) {
          return v.xs.empty() || vdm::concatenation(vdm::seq_of(vdm::hd(v.xs)), vdm::tl(v.xs)) == v.xs;
        }).status == Status::proved);
}

TEST_CASE("a claim that fails only for larger collections is not proved") {
  const vdm::Verdict ten = decided([](const auto& v) { return v.xs.size() < 10U; });
  CHECK(ten.status == Status::refuted);
  const vdm::Verdict thousand = decided([](const auto& v) { return v.xs.size() < 1000U; });
  CHECK(thousand.status == Status::bounded);
  CHECK_THAT(record_of(thousand).bound.value_or(""), Contains("of up to"));
}

TEST_CASE("a loop or a rounding makes a proof bounded, and says so") {
  const vdm::Verdict loop = decided([](const auto& v) {
    vdm::Local<std::size_t, decltype(v)> count = 0U;
    for ([[maybe_unused]] const auto& each : v.xs) ++count;
    return count == v.xs.size();
  });
  CHECK(loop.status == Status::bounded);
  CHECK_THAT(record_of(loop).bound.value_or(""), Contains("branch at most"));
  const vdm::Verdict sum = decided<Measure>([](const auto& v) { return v.x + 1 > v.x; });
  CHECK(sum.status == Status::bounded);
  CHECK_THAT(record_of(sum).bound.value_or(""), Contains("floating point"));
  CHECK(decided<Measure>([](const auto& v) { return vdm::magnitude(v.x) >= v.x; }).status == Status::proved);
}

TEST_CASE("a theorem is refuted where it is not defined") {
  CHECK_THAT(record_of(decided([](const auto& v) { return v.n + 1 > v.n; })).method, Contains("overflows"));
  CHECK_THAT(record_of(decided([](const auto& v) { return v.xs.size() - 1 != v.xs.size(); })).method,
             Contains("negative"));
  CHECK_THAT(record_of(decided([](const auto& v) {
               const auto first = v.xs[0];
               return v.xs.empty() || first == v.xs.front();
             })).method,
             Contains("index"));
  CHECK(decided([](const auto& v) { return v.xs.empty() || v.xs[0] == v.xs.front(); }).status == Status::proved);
}

TEST_CASE("what the prover cannot follow is unknown") {
  CHECK(decided([](const auto& v) {
          auto seen = v.n;
          return vdm::for_all(v.s, [&](const auto& x) { return std::exchange(seen, x) != 12345 || v.n == 12345; });
        }).status == Status::unknown);
  CHECK(decided([](const auto& v) {
          int calls = 0;
          return vdm::for_all(v.s, [&](const auto& x) { return x != ++calls + 1000; });
        }).status == Status::unknown);
  CHECK_THAT(record_of(decided([](const Two& v) { return v.n == 0; })).method, Contains("not generic"));
}

TEST_CASE("a reference to an element sees and makes changes, as in a run") {
  CHECK(decided([](auto v) -> vdm::Local<bool, decltype(v)> {
          if (v.xs.size() != 2U || v.xs[0] != rare) return true;
          const auto& first = v.xs[0];
          v.xs[0] = v.xs[1];
          return first == rare;
        }).status == Status::refuted);
  CHECK(decided([](auto v) -> vdm::Local<bool, decltype(v)> {
          if (v.xs.size() != 2U) return true;
          const auto before = v.xs;
          std::swap(v.xs[0], v.xs[1]);
          for (auto& each : v.xs) each = vdm::max(each, 0);
          return v.xs[0] >= before[1] && v.xs[1] >= before[0];
        }).status == Status::proved);
  CHECK(decided<Bank>([](auto v) {
          v.accounts["a"].visits = rare;
          return v.accounts.at("a").visits == rare && v.accounts.contains("a");
        }).status == Status::proved);
}

TEST_CASE("what a run leaves undefined or skips is not proved") {
  CHECK(decided([](const auto& v) {
          auto xs = v.xs;
          if (v.n == rare) {
            const auto taken = std::move(xs);
          }
          return xs == v.xs;  // NOLINT(bugprone-use-after-move)
        }).status == Status::unknown);
  CHECK(decided([](const auto& v) {
          const auto count = [&] {
            vdm::Local<int, decltype(v)> i = 0;
            while (i < v.n) i += 1;
            return i < 0;
          };
          return !(v.n == 777 || count());
        }).status == Status::unknown);
  CHECK(decided<std::optional<int>>([](const auto& v) { return vdm::iff(v == rare, v == rare + 0.5); }).status ==
        Status::refuted);
  STATIC_REQUIRE(!std::is_convertible_v<double, syntax::Expr<int>>);
  CHECK(decided<vdm::Int>([](auto n) {
          while (n != 0) n -= 1;
          return n == 0;
        }).status == Status::bounded);
}

TEST_CASE("a handler in the code hides neither a loop that was cut off nor a refusal") {
  CHECK(decided([](const auto& v) -> vdm::Local<bool, decltype(v)> {
          try {
            vdm::Local<int, decltype(v)> count = 0;
            for ([[maybe_unused]] const auto& each : v.xs) count += 1;
            return count < 40;
          } catch (...) {
            return true;
          }
        }).status == Status::bounded);
  CHECK(decided([](const auto& v) -> vdm::Local<bool, decltype(v)> {
          try {
            if (v.n != rare) return true;
            auto count = v.n;
            return v.n == 0 || std::exchange(count, 0) == 0;
          } catch (const std::exception&) {
            return true;
          }
        }).status == Status::unknown);
}

TEST_CASE("an overflow in a loop is bounded, whichever of its paths comes last") {
  const auto few = vdm::operation("add").pre({"few", "it is small"}, [](const auto& n) { return 0 <= n && n < 1000; });
  const auto add = [](const auto& n) {
    auto sum = n;
    for (vdm::Local<int, decltype(n)> i = 0; true; ++i) {
      if (i == n) return sum;
      sum += 10'000'000;
    }
  };
  CHECK(verdict_for(prove(vdm::Module<>("m").function<int>(few, add)).verdicts, "add.call.overflow").status ==
        Status::bounded);
}

TEST_CASE("a loop over a sequence that grows meanwhile is not followed") {
  CHECK(decided([](auto v) -> vdm::Local<bool, decltype(v)> {
          if (v.n != rare || v.xs.size() != 2U) return true;
          for (const auto& each : v.xs) v.xs.push_back(each);
          return v.xs[3] == v.xs[1];
        }).status == Status::unknown);
}

TEST_CASE("nested loops that change their elements are followed") {
  CHECK(decided<std::vector<std::vector<int>>>([](auto rows) -> vdm::Local<bool, decltype(rows)> {
          if (rows.size() != 1U || rows[0].size() != 2U) return true;
          for (auto& row : rows) {
            for (auto& each : row) each = 1;
          }
          return rows[0][1] == 1;
        }).status == Status::proved);
}

TEST_CASE("a symbolic number has the limits of its type") {
  CHECK(decided([](const auto& v) {
          const auto greatest = std::numeric_limits<decltype(v.n)>::max();
          return vdm::implies(v.n == rare, [&] { return v.n > greatest; });
        }).status == Status::refuted);
  CHECK(decided([](const auto& v) { return v.n <= std::numeric_limits<decltype(v.n)>::max(); }).status ==
        Status::proved);
}

TEST_CASE("a comparison never cuts a constant down to the other side's type") {
  using Maybe = std::optional<int>;
  CHECK(decided<std::tuple<int>>([](const auto& v) {
          return v != std::tuple(rare) || v == std::tuple(rare + 0.5);
        }).status == Status::unknown);
  CHECK(decided<Maybe>([](const auto& v) { return v != rare || std::optional(rare + 0.5) == v; }).status ==
        Status::unknown);
  CHECK(decided<Maybe>([](const auto& v) { return v != rare || std::optional(long{rare}) == v; }).status ==
        Status::proved);
  CHECK(decided<std::pair<Maybe, std::optional<Maybe>>>([](const auto& v) {
          return v.first.has_value() || v.first != v.second;
        }).status == Status::unknown);
}

TEST_CASE("a campaign on a module does not pass a postcondition that nothing exercised") {
  const auto status_for = [](int trigger) {
    const auto contract = vdm::operation("f").post({"one", "it is 1 there"}, [=](const auto& in, const auto& out) {
      return vdm::implies(in == trigger, [&] { return out == 1; });
    });
    const auto one = [](const auto&) { return 1; };
    return verdict_for(checks::campaign(vdm::Module<>("m").function<int>(contract, one)).verdicts, "f.one").status;
  };
  CHECK(status_for(rare) == Status::vacuous);
  CHECK(status_for(3) == Status::passed);
}

TEST_CASE("a campaign on a module names an operation that it never called") {
  const auto skipped_for = [](int trigger) {
    const auto contract =
        vdm::operation("f").pre({"there", "it is there"}, [=](const auto& in) { return in == trigger; });
    return checks::campaign(vdm::Module<>("m").function<int>(contract, [](const auto&) { return 1; })).skipped.size();
  };
  CHECK(skipped_for(rare) == 1);
  CHECK(skipped_for(3) == 0);
}

TEST_CASE("a plain variable that a quantifier or an implication changes is not proved to have changed") {
  const auto is_refused = [](const vdm::Verdict& verdict) {
    return verdict.status == Status::unknown && record_of(verdict).method.find("plain variable") != std::string::npos;
  };
  CHECK(is_refused(decided([](const auto& v) {
    bool has_seen_one = false;
    const auto all = vdm::for_all(v.s, [&](const auto& each) {
      has_seen_one = true;
      return each != rare || each > 0;
    });
    return all && (has_seen_one || v.n != rare);
  })));
  CHECK(is_refused(decided([](const auto& v) {
    bool is_usual = false;
    const auto noted = vdm::implies(v.n != rare, [&] {
      is_usual = true;
      return v.n != rare;
    });
    return noted && is_usual;
  })));
}

TEST_CASE("a result that depends on a field outside the read frame is refuted") {
  const auto peek = [](const auto& it, const auto&) { return it.n; };
  const auto with = [&](const std::string& field) {
    return verdict_for(
               prove(vdm::Module<Two>("m").operation<int>(vdm::operation("peek").reads({field}), peek)).verdicts,
               "peek.read-frame")
        .status;
  };
  CHECK(with("n") == Status::proved);
  CHECK(with("s") == Status::refuted);
}

TEST_CASE("premises that contradict each other make a theorem vacuous") {
  const auto claim = vdm::theorem({"t", "anything"})
                         .given("s is empty and has n", [](const auto& v) { return v.s.empty() && v.s.contains(v.n); })
                         .then([](const auto& v) { return v.n == 7; });
  CHECK(prove(vdm::Module<>("m").theorem<Two>(claim)).verdicts.at(0).status == Status::vacuous);
}

TEST_CASE("each partial operator has an obligation, which a precondition meets") {
  const auto careless = vdm::operation("take").writes_all<Bank>();
  const auto careful =
      careless
          .pre({"known", "there is such an account"},
               [](const auto& old, const auto& name) { return old.accounts.contains(name); })
          .pre({"enough", "it is in credit, and the log is not empty"}, [](const auto& old, const auto& name) {
            const auto account = old.accounts.at(name);
            return account.balance >= 1 && account.visits > 0 && account.visits < 1000 && old.log.size() > 1U;
          });
  const auto take = [](auto& bank, const auto& name) {
    auto account = bank.accounts.at(name);
    account.balance -= 1;
    auto share = 100 / account.visits;
    account.visits += 1;
    bank.accounts[name] = account;
    bank.log[1] = vdm::hd(bank.log);
    return share;
  };
  const vdm::Result bad = prove(vdm::Module<Bank>("bank").operation<std::string>(careless, take));
  const vdm::Result good = prove(vdm::Module<Bank>("bank").operation<std::string>(careful, take));
  INFO(as_text({bad}) << as_text({good}));
  for (const std::string kind : {"map-application", "natural", "divisor", "overflow", "nonempty", "index"}) {
    CHECK(verdict_for(bad.verdicts, "take.call." + kind).status == Status::refuted);
    CHECK(verdict_for(good.verdicts, "take.call." + kind).status == Status::proved);
  }
  CHECK(verdict_for(bad.verdicts, "take.satisfiable").status == Status::refuted);
  CHECK(verdict_for(good.verdicts, "take.satisfiable").status == Status::proved);
  CHECK(verdict_for(good.verdicts, "take.defined.map-application").status == Status::proved);
}

TEST_CASE("an invariant deep in the state, the frame and the initial state are all held to") {
  const auto open = [](auto& bank, const auto& amount) { bank.accounts["a"] = vdm::make<Account>(amount, 0); };
  const auto deposit = vdm::Module<Bank>("bank").operation<vdm::Nat>(vdm::operation("open").writes({"accounts"}), open);
  CHECK_THAT(record_of(verdict_for(prove(deposit).verdicts, "open.satisfiable")).method,
             Contains("the new state is valid"));
  CHECK(verdict_for(checks::campaign(deposit).verdicts, "open.keeps-invariants").status == Status::falsified);

  const auto note = [](auto& bank, const auto& entry) { bank.log.push_back(entry); };
  const auto framed = vdm::Module<Bank>("bank").operation<int>(vdm::operation("note").writes({"accounts"}), note);
  CHECK_THAT(record_of(verdict_for(prove(framed).verdicts, "note.satisfiable")).method, Contains("log is not written"));
  CHECK(verdict_for(checks::campaign(framed).verdicts, "note.write-frame").status == Status::falsified);

  const vdm::Module<Bank> overdrawn("bank", {{{"a", {101, 0}}}, {}});
  CHECK(verdict_for(prove(overdrawn).verdicts, "bank.initial").status == Status::refuted);
  CHECK(verdict_for(checks::campaign(overdrawn).verdicts, "bank.initial").status == Status::falsified);
}

TEST_CASE("a reification must be adequate, retrieve valid states, start right and implement every operation") {
  const auto abstract = vdm::Module<Account>("account").operation<int, int>(vdm::operation("peek"));
  const auto retrieve = [](const auto& tree) {
    return vdm::make<Account>(vdm::Local<vdm::Nat, decltype(tree)>(vdm::max(tree.leaf, 0)), 0);
  };
  const auto represent = [](const auto& account) { return vdm::make<Tree>(account.visits); };
  const vdm::Result result = prove(vdm::Module<Tree, Account>("tree", {5}, abstract, retrieve, represent));
  for (const char* id : {"tree.adequate", "tree.retrieve", "tree.initial"})
    CHECK(verdict_for(result.verdicts, id).status == Status::refuted);
  CHECK(verdict_for(result.verdicts, "peek.commutes").status == Status::unknown);
}

TEST_CASE("a failing sequence is shrunk to the calls that matter") {
  const auto add = vdm::operation("add").writes_all<Two>();
  const auto count = vdm::operation("count").post(
      {"right", "it is the size of the set"},
      [](const Two& old, vdm::Nothing, const Two&, std::size_t n) { return n == old.s.size(); });
  const auto module = vdm::Module<Two>("bag")
                          .operation<int>(add, [](Two& it, int x) { it.s.insert(x), it.xs.push_back(x); })
                          .operation<vdm::Nothing>(count, [](const Two& it, vdm::Nothing) { return it.xs.size(); });
  const vdm::Verdict found = verdict_for(checks::campaign(module, {.cases = 200}).verdicts, "count.right");
  CHECK_THAT(found.witnesses.at(0).message, Catch::StartsWith("after add(0); add(0); count(), the result is 2"));
  CHECK(verdict_for(prove(module).verdicts, "add.satisfiable").status == Status::unknown);
}

TEST_CASE("a campaign on one operation generates and shrinks sets, maps and their invariants") {
  const auto size = vdm::operation("size").post({"few", "there is at most one account"},
                                                [](const Bank&, std::size_t n) { return n <= 1; });
  const vdm::Result result = checks::campaign<Bank>(size, [](const Bank& bank) { return bank.accounts.size(); });
  CHECK_THAT(result.verdicts.at(0).witnesses.at(0).message,
             Contains(R"([("", {balance: 0, visits: 0}), (")") && Contains("log: []"));
}

TEST_CASE("a module is printed from its predicates, with each helper defined once") {
  const auto is_rich = vdm::function("is_rich(account)", [](const auto& account) { return account.balance > 50; });
  const auto pay =
      vdm::operation("pay")
          .writes({"log"})
          .pre({"rich", "all are rich"},
               [=](const auto& old, const auto& name) {
                 return is_rich(old.accounts.at(name)) && vdm::for_all(vdm::rng(old.accounts), is_rich);
               })
          .post({"logged", "the log loses its head"},
                [](const auto& old, const auto&, const auto& now, const auto&) { return now.log == vdm::tl(old.log); });
  const std::string text = as_vdm(vdm::Module<Bank>("bank").operation<std::string, bool>(pay));
  CHECK_THAT(text, Contains("isRich(account : Account) answer : bool ==\n  account.balance > 50;") &&
                       Contains("isRich(accounts(input)) and (forall x1 in set rng accounts & isRich(x1))") &&
                       Contains("log = tl log~") && Contains("ext rd accounts\n    wr log") &&
                       Contains("inv self ==\n  self.balance <= 100"));
  CHECK(text.find("isRich_2") == std::string::npos);
}

}  // namespace obligations
}  // namespace solidspec::testing
