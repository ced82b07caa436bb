#pragma once

#include <algorithm>
#include <functional>
#include <map>

#include "solidspec/prover/engine/syntax.hpp"
#include "solidspec/syntax/expression.hpp"

// From a syntax tree to Z3's formulas. A collection is never a term of the solver's: it is what can be asked of it.

namespace solidspec::proofs {

struct Encoding;
using Encoded = std::shared_ptr<const Encoding>;
using Test = std::function<z3::expr(const Encoded&)>;

struct Encoding {
  static constexpr std::size_t unlimited = SIZE_MAX;

  /// An element that is there if its guard holds. Several may be equal.
  struct Slot {
    z3::expr guard;
    Encoded element;
  };

  const syntax::Type* type;
  /// A scalar, the place of a choice's alternative, a sequence's length, or the cardinality of a set without slots.
  z3::expr term;
  std::vector<Encoded> parts = {};  ///< Fields, all the alternatives, or a map's domain.
  std::size_t most = unlimited;     ///< Of an integer or a length.
  std::function<Encoded(const Encoded&)> at = {};
  Test has = {};
  std::function<z3::expr(const Test&)> all = {};
  bool is_listed = false;  ///< The slots are all that the set may have.
  std::vector<Slot> slots = {};
};

/// With a limit, variables are collections of at most that many elements, and formulas mostly have no quantifier.
/// Without one they have any size, and a model may be spurious, but "unsatisfiable" can be trusted.
/// Every method may throw Unmodelled.
class Encoder {
 public:
  /// Cardinalities are reckoned with only if the formulas will ask for one.
  Encoder(z3::context& context, std::size_t limit, bool counts) : context_(context), limit_(limit), counts_(counts) {}

  Encoded declare(const syntax::Node& variable);
  void assign(const syntax::Node& variable, const syntax::Value& value);
  z3::expr formula(const syntax::Node& node) { return encode(node, top_)->term; }

  /// True of all values of the variables' types.
  const Expressions& axioms() const { return axioms_; }
  /// They make a counterexample easy to read.
  const Expressions& preferences() const { return preferences_; }
  bool uses_limit() const { return uses_limit_; }

  /// Only with a limit.
  syntax::Value value_in(const z3::model& model, const syntax::Type& type, const Encoded& encoded);

 private:
  /// What is known of nodes, within one choice of the bound variables.
  struct Scope {
    std::shared_ptr<const Scope> outer;
    std::map<const syntax::Expression*, Encoded> known = {};
  };
  using Function = std::function<Encoded(const Encoded&)>;

  // In encoder.cpp.
  Encoded encode(const syntax::Node& node, const std::shared_ptr<Scope>& scope);
  Encoded encode_binder(const syntax::Node& node, const std::shared_ptr<Scope>& scope);
  Encoded encode_scalar(const syntax::Expression& e, const std::vector<Encoded>& of);
  Encoded encode_structure(const syntax::Expression& e, const std::vector<Encoded>& of);
  Encoded encode_collection(const syntax::Expression& e, const std::vector<Encoded>& of);
  Encoded constant(const syntax::Type& type, const syntax::Value& value);
  Encoded composed(const syntax::Type& type, const std::vector<Encoded>& parts);
  Encoded wrapped(const syntax::Type& type, std::size_t place, const Encoded& alternative);
  Encoded either(const z3::expr& condition, const Encoded& yes, const Encoded& no);
  z3::expr equal(const Encoded& a, const Encoded& b);

  // In variables.cpp.
  Encoded unknown(const syntax::Type& type, const std::string& name, const Expressions& keys);
  Encoded unknown_set(const syntax::Type& element, const std::string& name, const Expressions& keys);
  Encoded unknown_sequence(const syntax::Type& type, const std::string& name, const Expressions& keys);
  z3::expr unknown_term(const z3::sort& sort, const std::string& name, const Expressions& keys);
  z3::expr is_of_its_type(const Encoded& value);
  void flatten(const Encoded& key, Expressions& terms);
  z3::expr for_every(const syntax::Type& type, const Test& holds);
  z3::expr fresh_count();
  void add_axiom(const z3::expr& axiom);
  z3::expr length_of_text(const z3::expr& text);

  // In collections.cpp.
  Encoded listed(std::vector<Encoding::Slot> slots);
  Encoded unlisted(Test has, std::function<z3::expr(const Test&)> all, const z3::expr& count);
  Encoded range(const Encoded& end);
  Encoded filtered(const Encoded& set, const Test& holds);
  Encoded mapped(const Encoded& set, const Function& function);
  Encoded united(const Encoded& a, const Encoded& b);
  Encoded intersected(const Encoded& a, const Encoded& b);
  Encoded subtracted(const Encoded& a, const Encoded& b);
  z3::expr subset(const Encoded& a, const Encoded& b);
  z3::expr cardinality(const Encoded& set);
  z3::expr asked_cardinality(const Encoded& set, const syntax::Type& element);
  Encoded sequence(const syntax::Type& type, const z3::expr& length, std::size_t most, Function at);
  Encoded sequence(const syntax::Type& type, const z3::expr& length, const std::vector<Encoded>& elements);
  Encoded filtered_sequence(const syntax::Type& type, const Encoded& all, const Test& holds);
  Encoded map(const syntax::Type& type, const Encoded& domain, Function at);
  Encoded indices(const Encoded& all) { return range(integer(all->term, all->most)); }

  Encoded scalar(const syntax::Type& type, const z3::expr& term, std::size_t most = Encoding::unlimited);
  Encoded integer(const z3::expr& term, std::size_t most = Encoding::unlimited);
  Encoded index(std::size_t i) { return integer(context_.int_val(std::uint64_t{i}), i); }
  Encoded boolean(const z3::expr& term);
  Encoded made(Encoding encoding);
  /// Without a limit, a text is a number that only tells it from others.
  bool is_atomic(const syntax::Type& type) const;
  static const syntax::Type& element_of(const syntax::Type& type);

  z3::context& context_;
  std::size_t limit_;
  bool counts_;
  bool uses_limit_ = false;
  std::size_t work_ = 0;
  std::shared_ptr<Scope> top_ = std::make_shared<Scope>();
  Expressions bound_;  ///< The variables of the quantifiers that are being built.
  Expressions axioms_;
  Expressions preferences_;
  std::vector<std::string> texts_{""};
  std::vector<std::pair<const syntax::Type*, Encoded>> counted_;
  std::map<std::pair<Encoded, Encoded>, Encoded> intersections_;
};

/// These fold constants, which keeps the formulas of small collections small.
z3::expr both(const z3::expr& a, const z3::expr& b);
z3::expr negated(const z3::expr& a);
z3::expr any_of(const z3::expr& a, const z3::expr& b);
z3::expr implying(const z3::expr& a, const z3::expr& b);

}  // namespace solidspec::proofs
