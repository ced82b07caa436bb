#include "checks/product/format_suite.hpp"

#include <fmt/core.h>

#include "checks/generators/choices.hpp"

namespace solidspec::checks {
namespace {

using product::Description;
using product::Expression;
using product::NamedSet;
using product::Sign;

/// The flaw, the layout, the first set of the file, and for each equation an operator and three operands, each with
/// what is appended to it.
using FileNumbers = std::array<int, 27>;
constexpr int file_choices = 12;

enum class FileFlaw : std::uint8_t {
  recursion,
  unknown_name,
  second_main,
  second_definition,
  open_bracket,
  infix,
  none
};

/// The equation of a group uses the blocks and the groups after it.
Expression group_equation(const FileNumbers& n, std::size_t group, bool may_assemble) {
  const auto choice = [&](std::size_t i) { return static_cast<std::size_t>(n.at(3 + 8 * group + i)); };
  const auto appending = [](const Expression& term, std::size_t sets) {
    const std::array<std::vector<product::Name>, 6> lists{
        {{}, {}, {{"moved"}}, {{"painted"}}, {{"painted"}, {"tall"}}, {{"tall"}, {"moved"}}}};
    return term.appending(lists.at(sets % 6));
  };
  const Sign sign = may_assemble && choice(0) % 2 == 1 ? Sign::assemble : choice(0) < 6 ? Sign::unite : Sign::intersect;
  // The second group may be an assembly if the first is one, so only the first uses it.
  std::vector<std::string> names{"A", "B", "C"};
  if (group < 2) names.emplace_back("inner");
  if (group == 0) names.insert(names.end(), 2, "outer");
  Expression::List operands;
  for (std::size_t i = 0; i < 3; ++i) {
    const Expression symbol(product::Name{names.at(choice(1 + 2 * i) % names.size())});
    operands.push_back(appending(sign == Sign::intersect && i == 2 ? negated(symbol) : symbol, choice(2 + 2 * i)));
  }
  return appending(Expression(sign, operands), choice(7));
}

Description description_of(const FileNumbers& n, FileFlaw flaw) {
  const auto block = [](const std::string& name, const std::string& width, const std::string& key,
                        const std::string& value) {
    return NamedSet{
        name, false, {}, {{"form", "BLOCK"}, {"width", width}, {"depth", "2.0"}, {"height", ".5"}, {key, value}}};
  };
  const Expression whole = group_equation(n, 0, true);
  Description made{{"whole", true, whole},
                   {"outer", false, group_equation(n, 1, whole.sign() == Sign::assemble), {{"designer", "unknown"}}},
                   {"inner", false, group_equation(n, 2, false)},
                   block("A", "1", "colour", "GREY"),
                   block("B", "3.5", "translate_y", "-1.25"),
                   block("C", "4", "width_tolerance", "+0.02"),
                   {"moved", false, {}, {{"translate_x", "3.0"}, {"translate_y", "0.5"}}},
                   {"painted", false, {}, {{"colour", "RED"}, {"finish", "matt"}}},
                   {"tall", false, {}, {{"height", "8"}, {"finish", "ground"}}}};
  const auto inner_uses = [&](const std::string& name) {
    made[2].equation = Expression(Sign::unite, {group_equation(n, 2, false), Expression(product::Name{name})});
  };
  if (flaw == FileFlaw::recursion) {
    inner_uses(n[1] % 2 == 0 ? "inner" : "outer");
    made[1].equation = Expression(Sign::unite, {Expression(product::Name{"inner"})});
  }
  if (flaw == FileFlaw::unknown_name) inner_uses("absent");
  if (flaw == FileFlaw::second_main) made[2].is_main = true;
  if (flaw == FileFlaw::second_definition) made.push_back(block("A", "2", "colour", "BLUE"));
  std::ranges::rotate(made, made.begin() + n[2] % 9);
  return made;
}

std::string file_text(const Description& description, const FileNumbers& n, FileFlaw flaw) {
  const std::string gap = std::array{"\n\n", "\n  ", " "}.at(static_cast<std::size_t>(n[1] % 3));
  std::string text;
  for (const NamedSet& set : description) {
    text += fmt::format("{}{} {{{}", set.is_main ? "main " : "", set.name, gap);
    if (set.equation) text += fmt::format("EQUATION: {}{}", to_string(*set.equation), gap);
    for (const auto& [key, value] : set.properties)
      text += fmt::format("{} ={}{}{}", key, n[1] < 6 ? " " : "", value, gap);
    text += "}\n";
  }
  // Both signs of intersection are in use.
  if (n[2] % 2 == 1) std::ranges::replace(text, '&', '*');
  if (flaw == FileFlaw::open_bracket) text.erase(text.rfind(n[1] % 2 == 0 ? ')' : '}'), 1);
  if (flaw == FileFlaw::infix) text.insert(text.find('(') + 1, " A");
  return text;
}

std::vector<vdm::Verdict> judge_reading(const Description& written, const std::string& text,
                                        const FormatSetting& setting) {
  const product::FormatClauses& own = product::format_clauses();
  const std::optional<Description> read = setting.read(text);
  std::vector all{own.brackets.judge(text, read.has_value())};
  const std::vector<vdm::Verdict> invariants = judge_description(written);
  if (read) {
    // These judge the text that was let through, whatever the reader made of it.
    all.insert(all.end(), invariants.begin(), invariants.end());
    all.push_back(own.equations.judge(written, *read));
  }
  if (outcome(invariants) == vdm::Outcome::holds && own.brackets.judge(text, true).holds()) {
    all.push_back(own.sets.judge(written, read));
    if (read) {
      const std::vector<product::Part> parts = setting.expand(text);
      for (const auto* each : {&own.assembly, &own.expansion, &own.appended})
        all.push_back(each->judge(written, parts));
    }
  }
  return all;
}

Trial tried_file(const FileNumbers& n, const FormatSetting& setting) {
  std::vector<vdm::Verdict> all;
  SavedCase saved{{{"file", n}}};
  for (const FileFlaw flaw : {FileFlaw::none, static_cast<FileFlaw>(n[0] % 6)}) {
    const Description written = description_of(n, flaw);
    const std::string text = file_text(written, n, flaw);
    std::ranges::move(judge_reading(written, text, setting), std::back_inserter(all));
    saved.files[flaw == FileFlaw::none ? "sound.product" : "flawed.product"] = text;
  }
  return {std::move(all), [=] { return saved; }};
}

}  // namespace

std::optional<Description> description_in(const std::string& text) {
  try {
    const formats::ProductFile file = formats::parse_product(text);
    Description read;
    for (const auto& [name, set] : file.sets) {
      read.push_back({name, name == file.main, set.equation, set.others});
      for (const auto& [key, property] : set.geometry) read.back().properties[key] = property.value.text;
    }
    return read;
  } catch (const formats::InputError&) {
    return std::nullopt;
  }
}

std::vector<product::Part> parts_in(const std::string& text) {
  return product::expanded(formats::parse_product(text)).parts;
}

rc::Gen<Experiment> any_product_file(const FormatSetting& setting) {
  return experiments_on(any_of_each(std::vector(FileNumbers().size(), any_choice(file_choices))),
                        [=](const Choices& choices) {
                          FileNumbers numbers{};
                          std::ranges::copy(choices, numbers.begin());
                          return tried_file(numbers, setting);
                        });
}

Trial replay_product_file(const formats::Json& data, const FormatSetting& setting) {
  const auto numbers = formats::field_of<FileNumbers>(data, "file");
  if (std::ranges::min(numbers) < 0 || std::ranges::max(numbers) >= file_choices)
    throw formats::InputError(fmt::format("case.file: expected numbers from 0 to {}", file_choices - 1));
  return tried_file(numbers, setting);
}

}  // namespace solidspec::checks
