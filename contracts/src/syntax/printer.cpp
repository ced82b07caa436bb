#include "solidspec/syntax/printer.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "solidspec/numbers/rational_gmp.hpp"

namespace solidspec::syntax {
namespace {

/// How tightly an operator binds, as VDM-SL has it.
enum class Level : std::uint8_t {
  binder,
  implication,
  disjunction,
  conjunction,
  negation,
  relation,
  sum,
  product,
  domain,
  range,
  unary,
  atom
};

struct Phrase {
  std::string text;
  Level level = Level::atom;

  std::string at_least(Level wanted) const { return level < wanted ? '(' + text + ')' : text; }
  std::string above(Level other) const { return level <= other ? '(' + text + ')' : text; }
};

/// A word alone stands before its one operand.
struct Operator {
  Op op;
  std::string_view word;
  Level level;
};

constexpr std::array operators{
    Operator{Op::equal, "=", Level::relation},       Operator{Op::less, "<", Level::relation},
    Operator{Op::at_most, "<=", Level::relation},    Operator{Op::member, "in set", Level::relation},
    Operator{Op::subset, "subset", Level::relation}, Operator{Op::add, "+", Level::sum},
    Operator{Op::subtract, "-", Level::sum},         Operator{Op::set_union, "union", Level::sum},
    Operator{Op::difference, "\\", Level::sum},      Operator{Op::override, "++", Level::sum},
    Operator{Op::concatenation, "^", Level::sum},    Operator{Op::multiply, "*", Level::product},
    Operator{Op::divide, "/", Level::product},       Operator{Op::quotient, "div", Level::product},
    Operator{Op::remainder, "rem", Level::product},  Operator{Op::intersection, "inter", Level::product},
    Operator{Op::domain_to, "<:", Level::domain},    Operator{Op::domain_by, "<-:", Level::domain},
    Operator{Op::range_to, ":>", Level::range},      Operator{Op::range_by, ":->", Level::range},
    Operator{Op::minus, "-", Level::unary},          Operator{Op::dom, "dom ", Level::unary},
    Operator{Op::rng, "rng ", Level::unary},         Operator{Op::elems, "elems ", Level::unary}};

constexpr std::size_t line_length = 80;
constexpr std::size_t shortest_named = 36;

std::string in_quotes(std::string_view text) {
  std::string made = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\') made += '\\';
    made += ' ' <= c && c <= '~' ? std::string(1, c) : fmt::format("\\x{:02x}", static_cast<unsigned char>(c));
  }
  return made + '"';
}

/// Tools for VDM read literals of up to 63 bits.
Phrase whole(const mpz_class& n) {
  constexpr int most_digits = 18;
  if (n < 0) return {'-' + whole(-n).above(Level::unary), Level::unary};
  const std::string digits = n.get_str();
  if (digits.size() <= most_digits) return {digits};
  for (const int less : {0, 1}) {
    const mpz_class power = n + less;
    if (mpz_popcount(power.get_mpz_t()) == 1)
      return {fmt::format("(2 ** {}{})", mpz_sizeinbase(power.get_mpz_t(), 2) - 1, less == 1 ? " - 1" : "")};
  }
  const std::size_t split = digits.size() - most_digits;
  return {fmt::format("({} * 10 ** {} + {})", whole(mpz_class(digits.substr(0, split), 10)).text, most_digits,
                      mpz_class(digits.substr(split), 10).get_str())};
}

Phrase number(const Type& type, const Rational& value) {
  const mpq_class exact = value.big().value;
  if (type.kind == Type::Kind::real && type.bits > 0)
    return {fmt::format("{}", value.nearest()), exact < 0 ? Level::unary : Level::atom};
  if (exact.get_den() == 1) return whole(exact.get_num());
  return {whole(exact.get_num()).text + " / " + whole(exact.get_den()).text, Level::product};
}

class Printer {
 public:
  explicit Printer(Names& names) : names_(names) {}

  /// A part that is evaluated only under some condition. Nothing partial that it names by `let` is moved out
  /// from under a guard.
  Phrase guarded(const Node& root) {
    const auto outer = named_;
    std::map<std::uint64_t, int> uses;
    count_uses(root, uses);
    std::vector<std::string> definitions;
    std::set<std::uint64_t> seen;
    name_shared(root, uses, seen, definitions);
    Phrase body = phrase(root);
    named_ = outer;
    if (definitions.empty()) return body;
    return {fmt::format("let {} in\n{}", fmt::join(definitions, ",\n    "), body.text), Level::binder};
  }

 private:
  void count_uses(const Node& node, std::map<std::uint64_t, int>& uses) const {
    if (named_.contains(node->hash) || uses[node->hash]++ > 0) return;
    for (const Node& operand : node->operands) count_uses(operand, uses);
  }

  void name_shared(const Node& node, const std::map<std::uint64_t, int>& uses, std::set<std::uint64_t>& seen,
                   std::vector<std::string>& definitions) {
    if (named_.contains(node->hash) || !seen.insert(node->hash).second) return;
    const bool is_lazy = Op::conjunction <= node->op && node->op <= Op::if_then_else;
    for (std::size_t i = 0; i < node->operands.size(); ++i) {
      if (is_binder(node->op) ? i == 1 : !is_lazy || i == 0 || is_total(node->operands[i]))
        name_shared(node->operands[i], uses, seen, definitions);
    }
    if (uses.at(node->hash) < 2 || node->op == Op::field || node->op == Op::literal) return;
    const std::string text = phrase(node).above(Level::binder);
    if (text.size() < shortest_named) return;
    const std::string name = fmt::format("t{}", named_.size() + hidden_ + 1);
    definitions.push_back(fmt::format("{} = {}", name, text));
    named_[node->hash] = name;
  }

  /// Whether it is sure to be defined, and so needs no guard.
  bool is_total(const Node& node) {
    const Expression& e = *node;
    if (const auto known = totals_.find(e.hash); known != totals_.end()) return known->second;
    const bool is_partial = e.op == Op::divide || e.op == Op::quotient || e.op == Op::remainder || e.op == Op::unwrap ||
                            e.op == Op::slice || e.op == Op::update || e.op == Op::invariant ||
                            (e.op == Op::apply && e.place != known_index) ||
                            (e.op == Op::make && e.type->state_invariant != nullptr);
    bool all = !is_partial && std::ranges::all_of(e.operands, [&](const Node& each) { return is_total(each); });
    if (all && e.op == Op::call) {
      const auto [known, is_new] = total_functions_.try_emplace(e.define);
      std::vector<Node> parameters;
      parameters.reserve(e.operands.size());
      for (const Node& each : e.operands)
        parameters.push_back(variable(fmt::format("p{}", parameters.size()), *each->type));
      if (is_new) known->second = is_total(e.define(parameters));
      all = known->second;
    }
    return totals_[e.hash] = all;
  }

  Phrase phrase(const Node& node) {
    const Expression& e = *node;
    if (const auto known = named_.find(e.hash); known != named_.end()) return {known->second};
    if (std::string own = names_.of_part(e); !own.empty()) return {own};
    if (const auto* const found = std::ranges::find(operators, e.op, &Operator::op); found != operators.end())
      return operation(*found, e.operands);
    if (is_binder(e.op)) return binder(e);
    return Op::negation <= e.op && e.op <= Op::if_then_else ? logic(e) : other(e);
  }

  Phrase operation(Operator it, std::vector<Node> of) {
    if (of.size() == 1) return {std::string(it.word) + phrase(of[0]).above(it.level), it.level};
    // A constant reads better on the right.
    if ((it.op == Op::less || it.op == Op::at_most) && of[0]->op == Op::literal) {
      it.word = it.op == Op::less ? ">" : ">=";
      std::swap(of[0], of[1]);
    }
    const Phrase left = phrase(of[0]);
    const bool chains = it.level == Level::sum || it.level == Level::product;
    return {fmt::format("{} {} {}", chains ? left.at_least(it.level) : left.above(it.level), it.word,
                        phrase(of[1]).above(it.level)),
            it.level};
  }

  Phrase negation(const Node& node) {
    const Expression& e = *node;
    if (!named_.contains(e.hash)) {
      if (e.op == Op::equal) return operation({e.op, "<>", Level::relation}, e.operands);
      if (e.op == Op::member) return operation({e.op, "not in set", Level::relation}, e.operands);
      if (e.op == Op::less) return phrase(formula(Op::at_most, {e.operands[1], e.operands[0]}));
    }
    return {"not " + phrase(node).above(Level::relation), Level::negation};
  }

  Phrase logic(const Expression& e) {
    const std::vector<Node>& of = e.operands;
    if (e.op == Op::negation) return negation(of[0]);
    if (e.op == Op::if_then_else) {
      const std::string first =
          fmt::format("if {} then {}", phrase(of[0]).above(Level::binder), guarded(of[1]).above(Level::binder));
      const std::string second = guarded(of[2]).text;
      return {fmt::format("{}{}else {}", first, first.size() + second.size() > line_length ? '\n' : ' ', second),
              Level::binder};
    }
    // Nested to the right, what the later operands share can be named after the earlier ones have held.
    if (e.op != Op::implication && of[0]->op == e.op && !named_.contains(of[0]->hash))
      return phrase(formula(e.op, {of[0]->operands[0], formula(e.op, {of[0]->operands[1], of[1]})}));
    const auto [word, level] = e.op == Op::conjunction   ? std::pair("and", Level::conjunction)
                               : e.op == Op::disjunction ? std::pair("or", Level::disjunction)
                                                         : std::pair("=>", Level::implication);
    const std::string left = phrase(of[0]).above(level);
    const std::string right = guarded(of[1]).at_least(level);
    return {fmt::format("{} {}{}{}", left, word, left.size() + right.size() > line_length ? '\n' : ' ', right), level};
  }

  Phrase binder(const Expression& e) {
    const std::string name = identifier(e.operands[0]->name);
    const bool is_sequence = e.operands[1]->type->kind == Type::Kind::sequence;
    const std::string bind =
        fmt::format("{} in {} {}", name, is_sequence ? "seq" : "set", phrase(e.operands[1]).above(Level::relation));
    // What was named for an outer variable of the same name is not about this one.
    const auto outer = std::pair(named_, hidden_);
    if (std::ranges::count(bound_, name) > 0) hidden_ += std::exchange(named_, {}).size();
    bound_.push_back(name);
    const Phrase body = guarded(e.operands[2]);
    bound_.pop_back();
    std::tie(named_, hidden_) = outer;
    if (e.op == Op::tabulate) return {fmt::format("{{{} |-> {} | {}}}", name, body.above(Level::binder), bind)};
    if (e.op == Op::filter || e.op == Op::image) {
      const std::string inner = e.op == Op::filter ? fmt::format("{} | {} & {}", name, bind, body.text)
                                                   : fmt::format("{} | {}", body.above(Level::binder), bind);
      return {is_sequence ? '[' + inner + ']' : '{' + inner + '}'};
    }
    const char* const word = e.op == Op::for_all ? "forall" : e.op == Op::exists ? "exists" : "exists1";
    return {
        fmt::format("{} {} &{}{}", word, bind, bind.size() + body.text.size() > line_length ? '\n' : ' ', body.text),
        Level::binder};
  }

  /// Of an index that counts from 0.
  std::string ordinal(const Node& index) {
    if (index->op == Op::literal) return to_string(index->value.number + 1);
    const bool is_one_less =
        index->op == Op::subtract && index->operands[1]->op == Op::literal && index->operands[1]->value.number == 1;
    return is_one_less ? phrase(index->operands[0]).text : phrase(index).at_least(Level::sum) + " + 1";
  }

  Phrase composed(const Type& type, const std::vector<std::string>& parts) {
    const std::string all = fmt::format("{}", fmt::join(parts, ", "));
    if (type.kind == Type::Kind::set) return {'{' + all + '}'};
    if (type.kind == Type::Kind::sequence) return {'[' + all + ']'};
    if (type.is_product())
      return {fmt::format("mk_{}({})", type.kind == Type::Kind::record ? names_.of_type(type) : "", all)};
    std::vector<std::string> maplets;
    for (std::size_t i = 0; i < parts.size(); i += 2) maplets.push_back(parts[i] + " |-> " + parts[i + 1]);
    return {maplets.empty() ? "{|->}" : fmt::format("{{{}}}", fmt::join(maplets, ", "))};
  }

  Phrase constant(const Type& type, const Value& value) {
    using enum Type::Kind;
    const auto place = static_cast<std::size_t>(type.kind == quote || type.is_choice() ? value.number.nearest() : 0);
    if (type.kind == integer || type.kind == real) return number(type, value.number);
    if (type.kind == boolean) return {value.number.sign() != 0 ? "true" : "false"};
    if (type.kind == quote || type.kind == nothing)
      return {'<' + (type.kind == quote ? type.labels.at(place) : "nothing") + '>'};
    if (type.kind == token) return {fmt::format("mk_token({})", to_string(value.number))};
    if (type.kind == text) return {in_quotes(value.text)};
    if (type.is_choice())
      return type.kind == optional && place == 0 ? Phrase{"nil"} : constant(type.part(place), value.parts[0]);
    std::vector<std::string> parts;
    for (const Value& each : value.parts) {
      if (type.kind == map) parts.push_back(constant(type.part(0), each.parts[0]).text);
      parts.push_back(type.kind == map ? constant(type.part(1), each.parts[1]).text
                                       : constant(type.part(type.is_product() ? parts.size() : 0), each).text);
    }
    return composed(type, parts);
  }

  Phrase other(const Expression& e) {
    const std::vector<Node>& of = e.operands;
    if (e.op == Op::literal) return constant(*e.type, e.value);
    if (e.op == Op::variable) return {identifier(e.name)};
    if (e.op == Op::make || e.op == Op::call) {
      std::vector<std::string> parts(of.size());
      std::ranges::transform(of, parts.begin(), [&](const Node& each) { return phrase(each).above(Level::binder); });
      return e.op == Op::make ? composed(*e.type, parts)
                              : Phrase{fmt::format("{}({})", names_.of_function(e), fmt::join(parts, ", "))};
    }
    const Type& whole = *of[0]->type;
    Phrase first = phrase(of[0]);
    const std::string atom = first.at_least(Level::atom);
    const bool is_optional = whole.kind == Type::Kind::optional;
    switch (e.op) {
      case Op::field:
        return {atom + '.' +
                (whole.labels.empty() ? fmt::format("#{}", e.place + 1) : identifier(whole.labels[e.place]))};
      case Op::is_alternative:
        if (is_optional) return {first.above(Level::relation) + (e.place == 0 ? " = nil" : " <> nil"), Level::relation};
        return {fmt::format("is_({}, {})", first.text, names_.of_type(whole.part(e.place)))};
      case Op::unwrap:
        return is_optional ? first : Phrase{fmt::format("narrow_({}, {})", first.text, names_.of_type(*e.type))};
      case Op::range:
        return {fmt::format("{{0, ..., {} - 1}}", first.at_least(Level::sum))};
      case Op::size:
        return {(whole.kind == Type::Kind::set   ? "card "
                 : whole.kind == Type::Kind::map ? "card dom "
                                                 : "len ") +
                    first.at_least(Level::unary),
                Level::unary};
      case Op::apply:
        return {fmt::format("{}({})", atom, whole.kind == Type::Kind::map ? phrase(of[1]).text : ordinal(of[1]))};
      case Op::update:
        return {fmt::format("{} ++ {{{} |-> {}}}", first.at_least(Level::sum), ordinal(of[1]), phrase(of[2]).text),
                Level::sum};
      case Op::slice:
        if (ordinal(of[1]) == "2" && of[2]->op == Op::size && of[2]->operands[0]->hash == of[0]->hash)
          return {"tl " + first.at_least(Level::unary), Level::unary};
        return {fmt::format("{}({}, ..., {})", atom, ordinal(of[1]), phrase(of[2]).text)};
      case Op::invariant:
        return {fmt::format("inv_{}({})", names_.of_type(whole), first.text)};
      default:
        return first;
    }
  }

  Names& names_;
  std::map<std::uint64_t, std::string> named_;
  std::size_t hidden_ = 0;
  std::vector<std::string> bound_;
  std::map<std::uint64_t, bool> totals_;
  std::map<decltype(Expression::define), bool> total_functions_;
};

}  // namespace

std::string identifier(std::string_view name) {
  constexpr std::string_view keywords =
      " abs all always and as atomic be bool by card cases char comp compose conc dcl def definitions dinter div "
      "dlmodule "
      "do dom dunion elems else elseif end eq error errs exists exists1 exit exports ext false floor for forall from "
      "functions hd if imports in inds init inmap int inter inv inverse iota is lambda len let map measure merge mod "
      "module mu munion nat nat1 nil not of operations or ord others post power pre psubset pure rat rd real rem "
      "renamed "
      "RESULT return reverse rng seq seq1 set set1 skip specified st state struct subset then tixe tl to token traces "
      "trap "
      "true types undefined union uselib values while with wr yet ";
  std::string made(name);
  if (std::erase(made, '#') > 0) return made;
  // The printer makes up such names for bound variables and in `let`.
  if (made.size() > 1 && made.find_first_of("itx") == 0 && made.find_first_not_of("0123456789", 1) == std::string::npos)
    made += '_';
  std::ranges::replace_if(made, [](unsigned char c) { return std::isalnum(c) == 0; }, '_');
  if (made.empty() || std::isalpha(static_cast<unsigned char>(made[0])) == 0) made.insert(0, "a");
  for (const std::string_view prefix :
       {"eq_", "init_", "inv_", "is_", "max_", "measure_", "min_", "mk_", "narrow_", "ord_", "post_", "pre_"}) {
    if (!made.starts_with(prefix)) continue;
    made.erase(prefix.size() - 1, 1);
    char& next = made[prefix.size() - 1];
    next = static_cast<char>(std::toupper(next));
  }
  return keywords.find(' ' + made + ' ') == std::string_view::npos ? made : made + '_';
}

std::string printed(const Node& node, Names& names) { return Printer(names).guarded(node).text; }

}  // namespace solidspec::syntax
