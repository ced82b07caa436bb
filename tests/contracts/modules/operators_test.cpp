#include <catch2/catch.hpp>

#include "solidspec/campaign/shrink.hpp"
#include "solidspec/contracts.hpp"
#include "solidspec/prover/modules/encoder.hpp"

namespace solidspec::testing {
namespace operators {

SOLIDSPEC_QUOTES(Colour, red, green, blue);
using Key = vdm::Token<>;
using Either = std::variant<bool, vdm::Int, std::string>;

struct Pair {
  SOLIDSPEC_RECORD(Pair, (Colour, colour), (std::optional<Key>, key));
};

struct Numbers {
  SOLIDSPEC_RECORD(Numbers, (vdm::Int, a), (vdm::Int, b), (vdm::Nat, m), (vdm::Nat, n), (Rational, x), (int, i),
                   (unsigned, u), (bool, p));
};

struct Sets {
  SOLIDSPEC_RECORD(Sets, (std::set<Key>, s), (std::set<Key>, t), (Key, k), (std::set<Pair>, pairs), (Pair, pair));
};

struct Maps {
  SOLIDSPEC_RECORD(Maps, (std::map<Key, Colour>, f), (std::map<Key, Colour>, g), (std::set<Key>, s),
                   (std::set<Colour>, colours), (Key, k), (Colour, c));
};

struct Sequences {
  SOLIDSPEC_RECORD(Sequences, (std::vector<Colour>, xs), (std::vector<Colour>, ys), (std::uint8_t, i), (Colour, c),
                   (std::array<Colour, 3>, three));
};

struct Others {
  SOLIDSPEC_RECORD(Others, (std::string, a), (std::string, b), (Either, e), (std::optional<Key>, o),
                   (std::tuple<Key, bool>, t));
};

struct Nested {
  SOLIDSPEC_RECORD(Nested, (std::set<std::set<Colour>>, sets), (std::map<std::string, std::vector<bool>>, lists));
};

/// The encoding must allow what the run gave and, where its collections are bounded, nothing else.
void compare(const vdm::Code& code, const syntax::Type& type) {
  syntax::Trace trace;
  const syntax::Node x = variable("x", type);
  const syntax::Node traced = code.traced("it", {&x, 1});
  syntax::Node is_defined = syntax::truth(true);
  for (const auto& each : trace.take_requirements())
    is_defined = formula(syntax::Op::conjunction, {is_defined, each.condition});
  const char* const seed = std::getenv("SOLIDSPEC_TEST_SEED");
  const char* const effort = std::getenv("SOLIDSPEC_TEST_EFFORT");
  checks::ValueSource source{rc::Random(seed == nullptr ? 1 : std::stoull(seed))};
  proofs::Solver solver(proofs::ProverOptions().budget);
  proofs::Solver hasty(20'000);
  for (int left = 10 * (effort == nullptr ? 1 : std::stoi(effort)); left > 0; --left) {
    const syntax::Value given = source.draw(type, {});
    INFO(as_vdm(syntax::Statement{"it", {x}, traced}).function << " for " << as_vdm(type, given));
    syntax::Node agrees = formula(syntax::Op::negation, {is_defined});
    try {
      agrees =
          formula(syntax::Op::conjunction,
                  {is_defined, formula(syntax::Op::equal, {traced, literal(*code.result, code.run({&given, 1}))})});
    } catch (const std::exception& error) {
      UNSCOPED_INFO("it throws: " << error.what());
    }
    const syntax::Node is_given = formula(syntax::Op::equal, {x, literal(type, given)});
    const auto ask = [&](std::size_t limit, bool wanted) {
      proofs::Solver& own = limit == proofs::Encoding::unlimited ? hasty : solver;
      proofs::Encoder encoder(own.context(), limit, true);
      encoder.declare(x);
      const z3::expr question = encoder.formula(is_given) && encoder.formula(agrees) == own.context().bool_val(wanted);
      proofs::Expressions all = encoder.axioms();
      all.push_back(question);
      return own.ask(proofs::Query::as_given(all)).result;
    };
    CHECK(ask(6, true) == z3::sat);
    CHECK(ask(6, false) == z3::unsat);
    try {
      const z3::check_result in_general = ask(proofs::Encoding::unlimited, true);
      CHECK(in_general != z3::unsat);
    } catch (const Unmodelled& refusal) {
      CHECK_THAT(refusal.what(), Catch::Contains("of any"));
    }
  }
}

template <class Instance, class... Functions>
void agree(const Functions&... functions) {
  const auto result_of = []<class Result>(const Result*) {
    return std::conditional_t<syntax::Boolean<Result>, bool, Result>();
  };
  (compare(vdm::detail::code_of<decltype(result_of(static_cast<std::invoke_result_t<Functions, Instance>*>(nullptr))),
                                Instance>(functions),
           syntax::type_of<Instance>()),
   ...);
}

// NOLINTBEGIN(bugprone-unchecked-optional-access): the point is that it throws.
#define OF(...) [](const auto& v) { return __VA_ARGS__; }
#define AFTER(...) \
  [](auto v) {     \
    __VA_ARGS__;   \
    return v;      \
  }

TEST_CASE("running and proving agree on numbers and truth values") {
  agree<Numbers>(OF(v.a + v.b * v.a - 3), OF(v.a / v.b), OF(v.a % v.b), OF(-v.a), OF(v.m - v.n), OF(v.m / v.n + v.i),
                 OF(v.x / (v.x - 1) + v.i), OF(v.i / 3 + v.i % 4), OF(v.u + 2U), OF(v.a < v.m), OF(v.x >= v.i),
                 OF(vdm::min(v.a, v.m)), OF(vdm::max(v.x, 2)), OF(vdm::magnitude(v.i)), OF(v.p ? v.a : v.b),
                 OF(v.b != 0 && v.a / v.b > 1), OF(v.b == 0 || v.a / v.b > 1), OF(vdm::iff(v.p, v.a <= v.b)),
                 OF(vdm::implies(v.n <= v.m, [&] { return v.m - v.n > 2; })), OF(vdm::if_then_else(v.p, v.a, 7)),
                 OF(vdm::implies(v.p, [] { return true; }) && v.a / v.b > 0), AFTER(v.m = v.a),
                 AFTER(v.m -= v.n, ++v.i));
}

TEST_CASE("running and proving agree on sets") {
  agree<Sets>(OF(v.s.contains(v.k)), OF(v.s.size()), OF(v.s.empty()), OF(v.s == v.t),
              OF(vdm::set_union(v.s, v.t).size()), OF(vdm::set_union(v.s, vdm::set_of(v.k))),
              OF(vdm::set_intersection(v.s, v.t)), OF(vdm::set_difference(v.s, v.t)),
              OF(vdm::set_difference(v.s, v.t).size()), OF(vdm::subset(v.s, v.t)), OF(v.pairs.contains(v.pair)),
              OF(vdm::for_all(v.s, [&](const auto& x) { return v.t.contains(x); })),
              OF(vdm::exists(v.pairs, [&](const auto& x) { return x.key == v.k; })),
              OF(vdm::exists_one(v.s, [&](const auto& x) { return v.t.contains(x); })),
              OF(vdm::filter(v.pairs, [](const auto& x) { return x.key.has_value(); })),
              OF(vdm::image(v.pairs, [](const auto& x) { return x.colour; }).size()),
              OF(vdm::tabulate(v.s, [&](const auto& x) { return x == v.k; })), AFTER(v.s.insert(v.k), v.t.erase(v.k)));
}

TEST_CASE("running and proving agree on maps") {
  agree<Maps>(OF(v.f.at(v.k)), OF(v.f.contains(v.k)), OF(v.f.size()), OF(vdm::dom(v.f)), OF(vdm::rng(v.f)),
              OF(v.f == v.g), OF(vdm::overridden(v.f, v.g)), OF(vdm::overridden(vdm::maplet(v.k, v.c), v.g)),
              OF(vdm::with_keys(v.f, v.s)), OF(vdm::without_keys(v.f, v.s)), OF(vdm::with_values(v.f, v.colours)),
              OF(vdm::without_values(v.f, v.colours)),
              OF(vdm::for_all(v.f, [&](const auto& each) { return each.second != v.c || v.s.contains(each.first); })),
              AFTER(v.f[v.k] = v.c, v.g.erase(v.k)), AFTER(v.c = v.f[v.k]),
              AFTER(v.f.emplace(v.k, v.c), v.g.insert_or_assign(v.k, v.c)));
}

TEST_CASE("running and proving agree on sequences") {
  agree<Sequences>(OF(v.xs.at(v.i)), OF(v.xs.size()), OF(v.xs == v.ys), OF(vdm::hd(v.xs)), OF(vdm::tl(v.xs)),
                   OF(vdm::elems(v.xs)), OF(vdm::concatenation(v.xs, v.ys)), OF(vdm::slice(v.xs, 1, v.i)),
                   OF(vdm::seq_of(v.c, v.three[1])), OF(vdm::filter(v.xs, [&](const auto& x) { return x != v.c; })),
                   OF(vdm::image(v.xs, [&](const auto& x) { return x == v.c; })),
                   OF(vdm::exists_one(v.xs, [&](const auto& x) { return x == v.c; })),
                   OF(vdm::filter(vdm::indices(v.xs), [&](const auto& i) { return v.xs[i] == v.c; })),
                   OF(!v.xs.empty() && v.xs.front() == v.xs.back()),
                   AFTER(v.xs.push_back(v.c), v.three[v.i % 3U] = v.three[0]),
                   AFTER(if (!v.xs.empty()) v.xs.pop_back()), AFTER(for (const auto& x : v.ys) v.c = x));
}

TEST_CASE("running and proving agree on texts, optionals, unions, tuples and nested sets") {
  agree<Others>(OF(v.a == v.b), OF(v.a + "b" + v.b), OF(v.a.size()), OF(v.a.empty()), OF(vdm::is<vdm::Int>(v.e)),
                OF(vdm::narrow<std::string>(v.e)), OF(v.o.value()), OF(v.o.value_or(Key{3})), OF(v.o == std::nullopt),
                OF(std::get<0>(v.t) == v.o), OF(vdm::make<Pair>(Colour::blue, v.o)),
                AFTER(v.e = v.a, v.o = std::get<0>(v.t)), AFTER(v.o.reset()), AFTER(v.o.value() = std::get<0>(v.t)));
  agree<Nested>(OF(v.sets.size()), OF(v.sets.contains(std::set<Colour>())), OF(vdm::rng(v.lists)),
                AFTER(v.lists["a"].push_back(true)));
}
// NOLINTEND(bugprone-unchecked-optional-access)

#undef OF
#undef AFTER

}  // namespace operators
}  // namespace solidspec::testing
