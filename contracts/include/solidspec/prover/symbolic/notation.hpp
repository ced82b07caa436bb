#pragma once

#include "solidspec/prover/symbolic/evaluation.hpp"
#include "solidspec/prover/symbolic/size.hpp"
#include "solidspec/syntax/reflection.hpp"
#include "solidspec/syntax/vdm_sl.hpp"

// A clause over Terms is printed from the very formula that the solver would get. Only while it is evaluated for that
// does a named helper stay a call.

namespace solidspec::proofs {

template <class Element>
class List;

template <class T>
concept SpaceVector = std::same_as<T, Vector<Term>> || std::same_as<T, Triple<Term>>;

template <class T>
concept Freezable = !vdm::Constrained<T> && (syntax::Atom<T> || (vdm::Record<T> && std::is_empty_v<T>));

/// Whether every leaf of T is a Term, or with `may_be_frozen` something else that VDM has. Some must be Terms.
template <class T, bool may_be_frozen, class... Outer>
constexpr bool has_notation() {
  if constexpr (std::derived_from<T, Term> || SpaceVector<T>) {
    return true;
  } else if constexpr (!(std::same_as<T, Outer> || ...) && !vdm::has_unlisted_member<T>() &&
                       (vdm::Record<T> || vdm::is_a<T, List> || syntax::Array<T> ||
                        (may_be_frozen && syntax::Seq<T>))) {
    return []<class... Parts>(vdm::Types<Parts...>) {
      return (has_notation<Parts, may_be_frozen, T, Outer...>() || ...) &&
             ((has_notation<Parts, may_be_frozen, T, Outer...>() || (may_be_frozen && Freezable<Parts>)) && ...);
    }(vdm::part_types<T>());
  } else {
    return false;
  }
}

template <class T>
concept AllTerms = has_notation<T, false>();
template <class T>
concept Describable = has_notation<T, true>();

/// While one of these lives, its thread evaluates clauses in order to print them.
class Notation {
 public:
  /// A variable that is named by a plain path is that part of `root`.
  explicit Notation(syntax::Node root = {});
  ~Notation();
  Notation(const Notation&) = delete;
  Notation& operator=(const Notation&) = delete;

  /// Null if there is none.
  static Notation* current();
  static z3::context& context();

  /// A path that leads to this node.
  std::string path_of(const syntax::Node& node);
  syntax::Node at_path(const std::string& path, const syntax::Node& index = {}) const;
  syntax::Node lifted(const z3::expr& e);
  syntax::Node on_every_path(FunctionRef<Formula()> evaluate);

 private:
  syntax::Node lifted_once(const z3::expr& e);

  Notation* outer_;
  Evaluation evaluation_;
  syntax::Node root_;
  std::vector<syntax::Node> nodes_;
  std::map<unsigned, std::pair<z3::expr, syntax::Node>> lifted_;
};

template <class T>
void name_terms(T& value, const std::string& path) {
  z3::context& context = Notation::context();
  if constexpr (std::derived_from<T, Formula>) {
    value = Formula(context.bool_const(path.c_str()));
  } else if constexpr (std::same_as<T, Size>) {
    value = Size(context.int_const(path.c_str()), Size::length_limit);
  } else if constexpr (std::same_as<T, Term>) {
    value = Term(context.real_const(path.c_str()));
  } else if constexpr (vdm::SymbolicRange<T>) {
    value = T(context, path);
  } else if constexpr (vdm::Record<T>) {
    vdm::for_each_field<T>(
        [&](std::string_view name, auto field) { name_terms(field(value), path + '.' + std::string(name)); });
  } else {
    for (int i = 0; i < static_cast<int>(syntax::type_of<T>().length); ++i)
      name_terms(value[static_cast<unsigned>(i)], path + '.' + std::to_string(i));
  }
}

template <class T>
T from_node(const syntax::Node& node) {
  T value = [] {
    if constexpr (std::derived_from<T, Formula>) {
      return T(true);
    } else {
      return T();
    }
  }();
  name_terms(value, Notation::current()->path_of(node));
  return value;
}

template <class T>
syntax::Node to_node(const T& value) {
  Notation& notation = *Notation::current();
  if constexpr (std::derived_from<T, Term>) {
    return notation.lifted(value.in(Notation::context()));
  } else if constexpr (vdm::SymbolicRange<T>) {
    return notation.at_path(to_string(value));
  } else {
    std::vector<syntax::Node> parts;
    if constexpr (vdm::Record<T>) {
      vdm::for_each_field<T>([&](std::string_view /*name*/, auto field) { parts.push_back(to_node(field(value))); });
    } else {
      for (unsigned i = 0; i < syntax::type_of<T>().length; ++i) parts.push_back(to_node(value[i]));
    }
    return node(syntax::Op::make, syntax::type_of<T>(), std::move(parts));
  }
}

template <class T>
concept NamedResult = AllTerms<T> || std::derived_from<T, Formula>;

/// For vdm::named.
template <class Body, AllTerms... Arguments>
  requires NamedResult<std::invoke_result_t<Body, const Arguments&...>>
auto call_named(std::string_view heading, const Body& body, const Arguments&... arguments) {
  using Result = std::invoke_result_t<Body, const Arguments&...>;
  if (Notation::current() == nullptr) return body(arguments...);
  constexpr bool is_formula = std::derived_from<Result, Formula>;
  const auto define = [](std::span<const syntax::Node> parameters) {
    Notation notation;
    const auto evaluate = [&]<std::size_t... I>(std::index_sequence<I...>) {
      return Body()(static_cast<const Arguments&>(from_node<Arguments>(parameters[I]))...);
    };
    if constexpr (is_formula) {
      return notation.on_every_path([&]() -> Formula { return evaluate(std::index_sequence_for<Arguments...>()); });
    } else {
      return to_node(evaluate(std::index_sequence_for<Arguments...>()));
    }
  };
  return from_node<Result>(syntax::finished({.op = syntax::Op::call,
                                             .type = &syntax::type_of<std::conditional_t<is_formula, bool, Result>>(),
                                             .operands = {to_node(arguments)...},
                                             .name = std::string(heading),
                                             .define = define}));
}

/// For vdm::is_valid.
template <AllTerms T>
  requires std::derived_from<decltype(invariant_of(std::declval<const T&>())), Formula>
auto named_invariant(const T& value) {
  if (Notation::current() == nullptr) return invariant_of(value);
  return from_node<decltype(invariant_of(value))>(syntax::formula(syntax::Op::invariant, {to_node(value)}));
}

/// For vdm::equal. None unless a clause is being printed.
template <AllTerms T>
std::optional<Formula> whole_equality(const T& a, const T& b) {
  if (Notation::current() == nullptr) return std::nullopt;
  return from_node<Formula>(syntax::formula(syntax::Op::equal, {to_node(a), to_node(b)}));
}

/// One clause of an invariant on T.
template <AllTerms T>
void describe_invariant(const auto& rules, syntax::ModuleText& module) {
  rules.for_each([&](const auto& rule) {
    Notation notation;
    const syntax::Node self = variable("self", syntax::type_of<T>());
    const T value = from_node<T>(self);
    module.functions.push_back(
        {rule.clause.id, {self}, notation.on_every_path([&]() -> Formula { return rule.holds(value); })});
  });
}

}  // namespace solidspec::proofs

namespace solidspec::syntax {

template <std::derived_from<proofs::Term> T>
struct Description<T> : Description<std::conditional_t<std::same_as<T, proofs::Size>, vdm::Nat, Rational>> {};

template <proofs::SpaceVector T>
struct Description<T> {
  static Type get() {
    return {.kind = Type::Kind::sequence, .name = "Vector", .parts = {&type_of<Rational>}, .length = 3};
  }
};

template <class Element>
struct Description<proofs::List<Element>> {
  static Type get() { return {.kind = Type::Kind::sequence, .parts = {&type_of<Element>}}; }
};

/// That of a type with frozen parts is written out wherever it is asked for.
template <proofs::Describable T>
struct InvariantOf<T> {
  static void add_to(Type& type) {
    if constexpr (requires(const T& value) { proofs::named_invariant(value); })
      type.state_invariant = [](const Node& node) {
        proofs::Notation notation;
        const T value = proofs::from_node<T>(node);
        return notation.on_every_path([&]() -> proofs::Formula { return invariant_of(value); });
      };
  }
};

}  // namespace solidspec::syntax
