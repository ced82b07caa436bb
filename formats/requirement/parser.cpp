#include "formats/requirement/parser.hpp"

#include <algorithm>
#include <array>
#include <ranges>

#include <fmt/core.h>

#include "formats/requirement/tokens.hpp"
#include "solidspec/files/input_error.hpp"

namespace solidspec::formats::formula {
namespace {

using requirement::Expression;
using requirement::Op;

/// How tightly an operator binds, from the loosest.
enum class Tie : std::uint8_t {
  equivalence,
  implication,
  disjunction,
  conjunction,
  negation,
  relation,
  sum,
  product,
  prefix,
  power
};

struct Spelling {
  std::string_view words;
  Op op;
  Tie tie = Tie::prefix;
};

constexpr std::array infixes{Spelling{"<=>", Op::equivalence, Tie::equivalence},
                             Spelling{"=>", Op::implication, Tie::implication},
                             Spelling{"or", Op::disjunction, Tie::disjunction},
                             Spelling{"and", Op::conjunction, Tie::conjunction},
                             Spelling{"=", Op::equal, Tie::relation},
                             Spelling{"<>", Op::unequal, Tie::relation},
                             Spelling{"<", Op::less, Tie::relation},
                             Spelling{"<=", Op::at_most, Tie::relation},
                             Spelling{">", Op::greater, Tie::relation},
                             Spelling{">=", Op::at_least, Tie::relation},
                             Spelling{"in set", Op::member, Tie::relation},
                             Spelling{"not in set", Op::no_member, Tie::relation},
                             Spelling{"subset", Op::subset, Tie::relation},
                             Spelling{"psubset", Op::proper_subset, Tie::relation},
                             Spelling{"+", Op::add, Tie::sum},
                             Spelling{"-", Op::subtract, Tie::sum},
                             Spelling{"union", Op::set_union, Tie::sum},
                             Spelling{"\\", Op::difference, Tie::sum},
                             Spelling{"^", Op::concatenation, Tie::sum},
                             Spelling{"*", Op::multiply, Tie::product},
                             Spelling{"/", Op::divide, Tie::product},
                             Spelling{"div", Op::quotient, Tie::product},
                             Spelling{"mod", Op::modulus, Tie::product},
                             Spelling{"rem", Op::remainder, Tie::product},
                             Spelling{"inter", Op::intersection, Tie::product},
                             Spelling{"**", Op::power, Tie::power}};

constexpr std::array prefixes{Spelling{"not", Op::negation, Tie::negation},
                              Spelling{"+", Op::plus},
                              Spelling{"-", Op::minus},
                              Spelling{"abs", Op::absolute},
                              Spelling{"floor", Op::floor},
                              Spelling{"len", Op::length},
                              Spelling{"elems", Op::elements},
                              Spelling{"inds", Op::indices},
                              Spelling{"hd", Op::head},
                              Spelling{"tl", Op::tail},
                              Spelling{"card", Op::cardinality}};

/// A variable, and its value or what it runs through.
struct Bind {
  std::string name;
  Expression range;
  bool is_sequence = false;
};

class FormulaParser {
 public:
  explicit FormulaParser(std::string_view text) : text_(text), tokens_(tokens_of(text)) {}

  Expression whole() {
    Expression e = expression();
    if (token().kind != Token::Kind::end) expected("an operator or the end");
    return e;
  }

 private:
  const Token& token() const { return tokens_[at_]; }
  [[noreturn]] void refuse(std::string_view cause) const { requirement::refuse_at(text_, token().begin, cause); }

  [[noreturn]] void expected(std::string_view what) const {
    const std::string_view found = text_.substr(token().begin, token().end - token().begin);
    std::string_view advice;
    if (found == "&") advice = "; VDM-SL writes 'and', and has '&' only after the variables of a quantifier";
    if (found == "AND" || found == "OR") advice = "; keywords are in lower case";
    if (found == "in" || found == "not") advice = "; membership is written 'x in set {1, 2}' or 'x not in set {1, 2}'";
    refuse(fmt::format("expected {}, but found {}{}", what, found.empty() ? "the end" : quoted(found), advice));
  }

  /// How many tokens from here on spell these symbols; 0 if they do not.
  std::size_t length_of(std::string_view words) const {
    std::size_t i = at_;
    for (const auto word : std::views::split(words, ' ')) {
      if (tokens_[i].kind != Token::Kind::symbol || !std::ranges::equal(tokens_[i].word, word)) return 0;
      ++i;
    }
    return i - at_;
  }

  bool accept(std::string_view words) {
    const std::size_t length = length_of(words);
    at_ += length;
    return length > 0;
  }

  void expect(std::string_view words) {
    if (!accept(words)) expected(fmt::format("'{}'", words));
  }

  std::string name() {
    if (token().kind != Token::Kind::name) expected("a name");
    return tokens_[at_++].word;
  }

  [[noreturn]] void refuse_as_deep() const {
    refuse(fmt::format("the expression is nested past the limit of {} levels", deepest_formula));
  }

  /// It ends with the last token that was taken.
  void append(Expression& e, Expression operand) const {
    e.end = tokens_[at_ - 1].end;
    e.height = std::max(e.height, operand.height + 1);
    e.size += operand.size;
    if (e.height > deepest_formula) refuse_as_deep();
    if (e.size > longest_formula) refuse(fmt::format("the expression is past the limit of {} parts", longest_formula));
    e.operands.push_back(std::move(operand));
  }

  template <class... Operands>
  Expression made(Op op, std::size_t begin, Operands... operands) const {
    Expression e{op, begin, tokens_[at_ - 1].end};
    (append(e, std::move(operands)), ...);
    return e;
  }

  const Spelling* infix() const {
    const auto* const found =
        std::ranges::find_if(infixes, [&](const Spelling& each) { return length_of(each.words) > 0; });
    return found == infixes.end() ? nullptr : found;
  }

  /// With the operators that bind at least as tightly as `loosest`.
  Expression expression(Tie loosest = Tie::equivalence) {
    if (++depth_ > deepest_formula) refuse_as_deep();
    Expression left = prefixed(loosest);
    for (const Spelling* last = nullptr; const Spelling* const it = infix(); last = it) {
      if (it->tie < loosest) break;
      if (it->tie == Tie::relation && last != nullptr && last->tie == Tie::relation)
        refuse("comparisons do not chain; write 'a < b and b < c'");
      accept(it->words);
      const Tie tighter = static_cast<Tie>(static_cast<int>(it->tie) + 1);
      Expression right = expression(it->op == Op::power ? Tie::prefix : it->op == Op::implication ? it->tie : tighter);
      if (it == last && (it->op == Op::conjunction || it->op == Op::disjunction)) {
        append(left, std::move(right));
      } else {
        const std::size_t begin = left.begin;
        left = made(it->op, begin, std::move(left), std::move(right));
      }
    }
    --depth_;
    return left;
  }

  Expression prefixed(Tie loosest) {
    const std::size_t begin = token().begin;
    for (const Spelling& each : prefixes) {
      if (length_of(each.words) == 0) continue;
      if (each.tie < loosest) refuse("'not' binds loosely, so here it needs brackets round it and its operand");
      accept(each.words);
      return made(each.op, begin, expression(each.tie));
    }
    if (accept("if")) return conditional(begin);
    if (accept("let")) return with_definitions(begin);
    if (accept("forall")) return quantified(Op::for_all, begin);
    if (accept("exists")) return quantified(Op::exists, begin);
    if (accept("exists1")) return quantified(Op::exists_one, begin);
    return selected(atom());
  }

  Expression selected(Expression e) {
    for (const std::size_t begin = e.begin;;) {
      if (length_of("[") > 0) refuse("VDM-SL takes an element with round brackets, and counts from 1, as in size(1)");
      if (accept("(")) {
        Expression index = expression();
        if (length_of(",") > 0)
          refuse("a sequence takes one index, as in bounds(1)(3), and there are no functions to call");
        expect(")");
        e = made(Op::apply, begin, std::move(e), std::move(index));
      } else if (accept(".")) {
        std::string field = name();
        e = made(Op::field, begin, std::move(e));
        e.name = std::move(field);
      } else {
        return e;
      }
    }
  }

  Expression atom() {
    const Token& first = token();
    if (accept("(")) {
      Expression inner = expression();
      expect(")");
      inner.begin = first.begin;
      inner.end = tokens_[at_ - 1].end;
      return inner;
    }
    if (accept("{")) return collection(Op::set, "}", first.begin);
    if (accept("[")) return collection(Op::sequence, "]", first.begin);
    if (accept("nil")) return made(Op::nil, first.begin);
    if (accept("true") || accept("false")) return {Op::truth, first.begin, first.end, {}, first.word == "true" ? 1 : 0};
    if (first.kind == Token::Kind::end || first.kind == Token::Kind::symbol) expected("a value");
    ++at_;
    const Op op = first.kind == Token::Kind::number ? Op::number
                  : first.kind == Token::Kind::text ? Op::text
                                                    : Op::name;
    return {op, first.begin, first.end, {}, first.number, first.word};
  }

  Expression collection(Op op, std::string_view closing, std::size_t begin) {
    if (accept(closing)) return made(op, begin);
    Expression first = expression();
    if (accept("|")) {
      const Bind bind = bound(name());
      Expression filter = accept("&") ? expression() : Expression{Op::truth, begin, begin, {}, 1};
      expect(closing);
      Expression e =
          binder(op == Op::set ? Op::set_comprehension : Op::sequence_comprehension, begin, bind, std::move(first));
      append(e, std::move(filter));
      return e;
    }
    const bool is_range = op == Op::set && accept(", ...");
    Expression e = made(is_range ? Op::range : op, begin, std::move(first));
    if (is_range) {
      expect(",");
      append(e, expression());
    }
    while (!is_range && accept(",")) append(e, expression());
    expect(closing);
    e.end = tokens_[at_ - 1].end;
    return e;
  }

  Bind bound(std::string variable) {
    const bool is_sequence = accept("in seq");
    if (!is_sequence && !accept("in set"))
      refuse("expected 'in set' or 'in seq', as in 'forall x in seq size & x < 9'");
    return {std::move(variable), expression(), is_sequence};
  }

  Expression binder(Op op, std::size_t begin, const Bind& bind, Expression body) const {
    Expression e = made(op, begin, bind.range, std::move(body));
    e.name = bind.name;
    e.runs_through_sequence = bind.is_sequence;
    return e;
  }

  /// One binder for each variable, round the expression that follows.
  Expression nested(Op op, std::size_t begin, const std::vector<Bind>& binds) {
    Expression e = expression();
    for (const Bind& each : binds | std::views::reverse) e = binder(op, begin, each, std::move(e));
    return e;
  }

  Expression quantified(Op op, std::size_t begin) {
    std::vector<Bind> binds;
    do {
      std::vector names{name()};
      while (accept(",")) names.push_back(name());
      if (binds.size() + names.size() > deepest_formula) refuse_as_deep();
      const Bind bind = bound("");
      if (bind.range.size * names.size() > longest_formula)
        refuse(fmt::format("the expression is past the limit of {} parts", longest_formula));
      for (std::string& each : names) binds.push_back({std::move(each), bind.range, bind.is_sequence});
    } while (accept(","));
    if (op == Op::exists_one && binds.size() > 1) refuse("'exists1' takes one variable");
    expect("&");
    return nested(op, begin, binds);
  }

  Expression with_definitions(std::size_t begin) {
    std::vector<Bind> binds;
    do {
      std::string variable = name();
      expect("=");
      binds.push_back({std::move(variable), expression()});
    } while (accept(","));
    expect("in");
    return nested(Op::let, begin, binds);
  }

  Expression conditional(std::size_t begin) {
    if (++depth_ > deepest_formula) refuse_as_deep();
    Expression condition = expression();
    expect("then");
    Expression yes = expression();
    const std::size_t next = token().begin;
    const bool goes_on = accept("elseif");
    if (!goes_on) expect("else");
    Expression no = goes_on ? conditional(next) : expression();
    --depth_;
    return made(Op::if_then_else, begin, std::move(condition), std::move(yes), std::move(no));
  }

  std::string_view text_;
  std::vector<Token> tokens_;
  std::size_t at_ = 0;
  std::size_t depth_ = 0;
};

}  // namespace

requirement::Formula parse_formula(std::string text) {
  if (text.size() > longest_formula)
    throw InputError(fmt::format("the expression is past the limit of {} bytes", longest_formula));
  Expression root = FormulaParser(text).whole();
  return {std::move(text), std::move(root)};
}

}  // namespace solidspec::formats::formula
