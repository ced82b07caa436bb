#include "spec/product/description.hpp"

#include <set>

#include <fmt/core.h>

#include "solidspec/support/function_ref.hpp"
#include "spec/product/meaning.hpp"
#include "spec/thesis.hpp"

namespace solidspec::product {
namespace {

using vdm::Truth;

Truth unless(bool holds, const std::string& otherwise) {
  return vdm::or_else(holds, [&] { return vdm::Witness{otherwise}; });
}

/// Null if there is none.
const NamedSet* set_named(const Description& description, const std::string& name) {
  const auto found = std::ranges::find(description, name, &NamedSet::name);
  return found == description.end() ? nullptr : &*found;
}

void add_names_in(const Expression& term, std::set<std::string>& names) {
  if (term.sign() == Sign::symbol) names.insert(term.name().text);
  for (const Name& set : term.appended()) names.insert(set.text);
  for (const Expression& operand : term.operands()) add_names_in(operand, names);
}

std::set<std::string> names_used_by(const NamedSet* set) {
  std::set<std::string> names;
  if (set != nullptr && set->equation) add_names_in(*set->equation, names);
  return names;
}

Truth has_no_second_main(const Description& description) {
  const auto count = std::ranges::count(description, true, &NamedSet::is_main);
  return unless(count <= 1, fmt::format("{} sets are marked main", count));
}

Truth has_a_set_for_each_name(const Description& description) {
  Truth truth;
  for (const NamedSet& set : description) {
    truth &= unless(set_named(description, set.name) == &set, set.name + " is defined twice");
    for (const std::string& name : names_used_by(&set))
      truth &=
          unless(set_named(description, name) != nullptr, fmt::format("{} uses {}, which is no set", set.name, name));
  }
  return truth;
}

Truth has_no_recursion(const Description& description) {
  Truth truth;
  for (const NamedSet& set : description) {
    std::set<std::string> descendants = names_used_by(&set);
    for (std::size_t known = 0; std::exchange(known, descendants.size()) != descendants.size();) {
      for (const std::string& name : std::set(descendants))
        descendants.merge(names_used_by(set_named(description, name)));
    }
    truth &= unless(!descendants.contains(set.name), set.name + " is made of itself");
  }
  return truth;
}

/// Of a text without comments and quoted values.
Truth is_read_only_if_nested(const std::string& text, bool is_read) {
  std::string open;
  bool is_nested = true;
  for (std::size_t i = 0; i < text.size() && is_nested; ++i) {
    if (text[i] == '{') is_nested = open.empty();
    if (text[i] == '(')
      is_nested = !open.empty() && text.find_first_of("+&*~:", i) == text.find_first_not_of(' ', i + 1);
    if (text[i] == '{' || text[i] == '(') open += text[i];
    if (text[i] != '}' && text[i] != ')') continue;
    is_nested = open.ends_with(text[i] == '}' ? '{' : '(');
    if (is_nested) open.pop_back();
  }
  return unless(!is_read || (is_nested && open.empty()), "the text is read, though its brackets are wrong");
}

Truth has_the_sets(const Description& written, const std::optional<Description>& read) {
  if (!read) return unless(false, "the file is refused");
  Truth truth =
      unless(read->size() == written.size(), fmt::format("{} sets are read, of {}", read->size(), written.size()));
  for (const NamedSet& set : written) {
    const NamedSet* const found = set_named(*read, set.name);
    truth &= unless(found != nullptr && found->is_main == set.is_main && found->properties == set.properties,
                    set.name + " is not read as it is written");
  }
  return truth;
}

Truth has_the_equations(const Description& written, const Description& read) {
  Truth truth;
  for (const NamedSet& set : written) {
    const NamedSet* const found = set_named(read, set.name);
    truth &= unless(found != nullptr && found->equation == set.equation,
                    fmt::format("the equation of {} is not read as it is written", set.name));
  }
  return truth;
}

Expression substituted_in(const Expression& term, const Description& description) {
  if (term.sign() == Sign::symbol) {
    const NamedSet* const set = set_named(description, term.name().text);
    if (set == nullptr || !set->equation) return term;
    return substituted_in(*set->equation, description).appending(term.appended());
  }
  Expression::List operands = term.operands();
  for (Expression& operand : operands) operand = substituted_in(operand, description);
  return term.with(std::move(operands));
}

Truth has_a_part_for_each_operand(const Description& written, const std::vector<Part>& parts) {
  const std::size_t wanted = parts_of(substituted(written)).size();
  return unless(parts.size() == wanted, fmt::format("there are {} parts, and not {}", parts.size(), wanted));
}

/// Takes a primitive's symbol, with every set that is appended to it or to a term round it.
using OfPrimitive = FunctionRef<Truth(const Expression&, const Leaf&)>;

/// Goes down a term and a node together, and gives `if_unlike` where their operators differ.
Truth matched(const Expression& term, const Part& part, std::size_t number, OfPrimitive of_primitive,
              const Truth& if_unlike) {
  const Part::Node& node = part.nodes.at(number);
  if (node.sign != term.sign() || node.operands.size() != term.operands().size()) return if_unlike;
  if (node.sign == Sign::symbol) return of_primitive(term, part.leaves.at(node.leaf));
  Truth truth;
  const Expression::List operands = term.detached_operands();
  for (std::size_t i = 0; i < operands.size(); ++i)
    truth &= matched(operands[i], part, node.operands[i], of_primitive, if_unlike);
  return truth;
}

Truth matched(const Description& written, const std::vector<Part>& parts, OfPrimitive of_primitive,
              const Truth& if_unlike) {
  const Expression::List terms = parts_of(substituted(written));
  Truth truth = Truth::vacuous();
  for (std::size_t i = 0; i < std::min(terms.size(), parts.size()); ++i)
    truth &= parts[i].nodes.empty() ? if_unlike
                                    : matched(terms[i], parts[i], parts[i].nodes.size() - 1, of_primitive, if_unlike);
  return truth;
}

Truth is_the_substitution(const Description& written, const std::vector<Part>& parts) {
  const auto is_that_primitive = [](const Expression& symbol, const Leaf& leaf) {
    return unless(leaf.name.substr(0, leaf.name.find(';')) == symbol.name().text,
                  fmt::format("{} stands in the place of {}", leaf.name, to_string(symbol)));
  };
  return matched(written, parts, is_that_primitive,
                 unless(false, "the operators are not those of " + to_string(substituted(written))));
}

/// Of blocks that are translated, and not rotated.
Truth has_the_appended_properties(const Description& written, const std::vector<Part>& parts) {
  const auto has_them = [&](const Expression& symbol, const Leaf& leaf) {
    std::vector sets{symbol.name()};
    sets.insert(sets.end(), symbol.appended().begin(), symbol.appended().end());
    Properties wanted;
    Vec3 translation{};
    for (const Name& name : sets) {
      for (const auto& [key, value] : set_named(written, name.text)->properties) {
        if (key.starts_with("translate_")) {
          translation[static_cast<std::size_t>(key.back() - 'x')] += std::stod(value);
        } else {
          wanted[key] = value;
        }
      }
    }
    const auto take = [&](const std::string& key) {
      const double value = std::stod(wanted.at(key));
      wanted.erase(key);
      return value;
    };
    const Dimensions<double>& size = leaf.rough.size;
    wanted.erase("form");
    return unless(take("width") == size.width && take("depth") == size.depth && take("height") == size.height &&
                      translation == leaf.rough.placement.translation && wanted == leaf.properties,
                  to_string(symbol) + " has other properties than its sets give it");
  };
  return matched(written, parts, has_them, Truth::vacuous());
}

}  // namespace

Expression substituted(const Description& description) {
  const auto main = std::ranges::find(description, true, &NamedSet::is_main);
  if (main == description.end()) throw std::invalid_argument("no set is the main one");
  return substituted_in(Expression(Name{main->name}), description);
}

const FormatClauses& format_clauses() {
  const auto of_format = [](const std::string& name, std::string statement, std::string formula) {
    return as_printed("format." + name, "bcapp:file-format", "8.5.1", std::move(statement), std::move(formula));
  };
  static const FormatClauses clauses{
      vdm::rule(vdm::Clause{"format.one-main", "in a file that is read, at most one set is marked as the main one",
                            "card {s ∈ sets · main(s)} ≤ 1"},
                has_no_second_main),
      vdm::rule(vdm::Clause{"format.names", "in a file that is read, each name in an equation is that of just one set",
                            "∀ s ∈ sets, n ∈ {name(s)} ∪ names(equation(s)) · ∃! t ∈ sets · name(t) = n"},
                has_a_set_for_each_name),
      vdm::rule(of_format("no-recursion", "in a file that is read, no child refers back to a parent",
                          "∀ s ∈ sets · s ∉ descendants(s)"),
                has_no_recursion),
      vdm::rule(of_format("brackets",
                          "a file is read only if curly brackets close round each set's properties, and round "
                          "brackets round each operator with its operands",
                          "file = { name '{' property … '}' };  term = name | '(' operator term … ')'"),
                is_read_only_if_nested),
      vdm::rule(of_format("sets",
                          "a well-formed file is read, and gives each set with its name and its properties, whatever "
                          "they are called",
                          "∀ s ∈ written · ∃ t ∈ read · (name, main, properties)(t) = (name, main, properties)(s)"),
                has_the_sets),
      vdm::rule(of_format("equations",
                          "the property EQUATION gives how other sets combine into this one, in the nested form, with "
                          "the sets that are appended to its symbols and terms",
                          "∀ s ∈ written · equation(read(s)) = equation(s)"),
                has_the_equations),
      vdm::rule(as_printed("format.assembly", "bcapp:assembly-operator", "8.5",
                           "the operands of an assembly stay separate parts, even where they overlap or are the same",
                           "card parts(( : a b … )) = card parts(a) + card parts(b) + …"),
                has_a_part_for_each_operand),
      vdm::rule(as_printed("format.expansion", "bcapp:expansion", "8.5.1",
                           "part by part, the product is the main set's equation, with each set's own equation "
                           "substituted for its name",
                           "expand(n;x) = if n has an equation then expand(equation(n));x else n;x"),
                is_the_substitution),
      vdm::rule(as_printed("format.appended", "bcapp:appended-properties", "8.5",
                           "the properties of an appended set become those of each primitive below it, in that use "
                           "only; where the source is silent, translations add up and otherwise the outermost value "
                           "counts",
                           "properties(A;x;y) = properties(A) ++ properties(x) ++ properties(y)"),
                has_the_appended_properties)};
  return clauses;
}

std::vector<vdm::Verdict> judge_description(const Description& description) {
  const FormatClauses& own = format_clauses();
  return {own.one_main.judge(description), own.names.judge(description), own.no_recursion.judge(description)};
}

}  // namespace solidspec::product
