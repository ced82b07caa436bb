#include "formats/synthesis/lsd.hpp"

#include <filesystem>
#include <set>

#include <fmt/core.h>

#include "formats/synthesis/lsd_cases.hpp"
#include "solidspec/files/encoding.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/files/input_file.hpp"

namespace solidspec::formats {
namespace {

using namespace synthesis;

constexpr std::size_t largest_design = 4U << 20U;

constexpr std::string_view built_in = R"(
operation Bond(edge a, edge b) = union { a.x1 = b.x2, a.y1 = b.y2, a.x2 = b.x1, a.y2 = b.y1 }
operation Punch(disk a, disk b) = difference { a.x = b.x, a.y = b.y, b.r <= a.r })";

std::vector<Comparison> read_comparisons(LsdText& text, const std::vector<std::string>& names) {
  std::vector<Comparison> all;
  do {
    all.push_back(text.comparison(names));
  } while (text.take(","));
  return all;
}

Family read_solid(LsdText& text, const std::string& name) {
  Family family{name};
  if (text.take("(") && !text.take(")")) {
    do {
      const std::string parameter = text.name("the name of a parameter");
      if (std::ranges::count(family.parameters, parameter) > 0)
        text.refuse(formats::quoted(parameter) + " is a parameter already");
      if (family.parameters.size() == 64) text.refuse("the solid is past the limit of 64 parameters");
      family.parameters.push_back(parameter);
    } while (text.take(","));
    text.require(")");
  }
  text.require("{");
  if (text.take_keyword("disk")) {
    family.radius = text.linear(family.parameters);
    family.corners.resize(1);
    family.terminals = {0};
  } else {
    if (!text.take_keyword("outline")) text.expected("outline or disk");
    while (text.take("(")) {
      const Linear x = text.linear(family.parameters);
      text.require(",");
      family.corners.push_back({x, text.linear(family.parameters)});
      text.require(")");
      if (text.take("~")) family.terminals.push_back(family.corners.size() - 1);
    }
    if (family.corners.size() < 3 || family.corners.size() > 1000)
      text.refuse("an outline needs from 3 to 1000 corners");
  }
  if (text.take_keyword("where")) family.conditions = read_comparisons(text, family.parameters);
  text.require("}");
  return family;
}

Operation read_operation(LsdText& text, const std::string& name) {
  Operation operation{name};
  std::vector<std::string> variables;
  text.require("(");
  do {
    const bool is_disk = text.take_keyword("disk");
    if (!is_disk && !text.take_keyword("edge")) text.expected("the selector edge or disk");
    if (operation.selectors.size() == 16) text.refuse("the operation is past the limit of 16 operands");
    operation.selectors.push_back(is_disk ? Selector::disk : Selector::edge);
    const std::string operand = text.name("the name of an operand");
    if (std::ranges::any_of(variables, [&](const std::string& each) { return each.starts_with(operand + '.'); }))
      text.refuse(formats::quoted(operand) + " is an operand already");
    for (const char* part : is_disk ? std::array{".x", ".y", ".r", " "} : std::array{".x1", ".y1", ".x2", ".y2"})
      variables.push_back(operand + part);
  } while (text.take(","));
  text.require(")");
  text.require("=");
  const auto* const function = std::ranges::find_if(
      solid::all_operations, [&](solid::Operation each) { return text.take_keyword(solid::name(each)); });
  if (function == solid::all_operations.end()) text.expected("union, intersection or difference");
  operation.function = *function;
  text.require("{");
  if (text.peek() != '}') operation.constraint = read_comparisons(text, variables);
  text.require("}");
  return operation;
}

class Reader {
 public:
  explicit Reader(bool may_include) : may_include_(may_include) { read("built in", built_in, false); }

  void read_file(const std::string& path, bool is_main) {
    std::error_code ignored;
    if (!files_.insert(std::filesystem::weakly_canonical(path, ignored)).second) return;
    std::string content;
    try {
      const InputFile file(path);
      if (file.bytes().size() > largest_design) throw InputError("is past the limit of 4 MiB for a design");
      std::string storage;
      content = as_utf8(decoded(file.bytes(), storage));
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}: {}", path, error.what()));
    }
    read(path, content, is_main);
  }

  void read(const std::string& file, std::string_view content, bool is_main) {
    LsdText text(file, content.substr(0, content.find_last_not_of(padding_bytes) + 1));
    if (text.take_keyword("solidspec-lsd") && text.number() != 1)
      text.refuse("this solidspec reads only version 1 of the language");
    while (!text.is_at_end()) read_item(text, file, is_main);
    if (is_main && !program_.query) text.refuse("there is no query");
  }

  Program finished() {
    require_consistent(program_);
    return std::move(program_);
  }

 private:
  std::string new_name(LsdText& text, bool is_design) const {
    std::string name = text.name("a name");
    if (program_.solids.contains(name) || program_.operations.contains(name) ||
        (!is_design && program_.designs.contains(name)))
      text.refuse(formats::quoted(name) + " is defined already");
    return name;
  }

  void read_item(LsdText& text, const std::string& file, bool is_main) {
    if (text.take_keyword("design")) {
      const std::string name = new_name(text, true);
      program_.designs[name].push_back(read_case(text, name));
    } else if (text.take_keyword("solid")) {
      const std::string name = new_name(text, false);
      program_.solids[name] = read_solid(text, name);
    } else if (text.take_keyword("operation")) {
      const std::string name = new_name(text, false);
      program_.operations[name] = read_operation(text, name);
    } else if (text.take_keyword("query")) {
      if (is_main && program_.query) text.refuse("there is a query already");
      if (text.peek() != '{') text.expected("'{'");
      Case query = read_case(text, "query");
      if (is_main) program_.query = std::move(query);
    } else if (text.take_keyword("include")) {
      const std::filesystem::path other = std::filesystem::path(file).parent_path() / text.quoted_text();
      if (std::error_code ignored; !may_include_ || files_.size() > 100 || !is_regular_file(other, ignored))
        text.refuse(fmt::format("{} cannot be included: it is no file, or is past the limit of 100",
                                formats::quoted(other.string())));
      read_file(other, false);
    } else {
      text.expected("design, solid, operation, query or include");
    }
  }

  bool may_include_;
  Program program_;
  std::set<std::filesystem::path> files_;
};

}  // namespace

Program read_design(const std::string& path) {
  Reader reader(true);
  reader.read_file(path, true);
  return reader.finished();
}

Program parse_design(std::string_view text) {
  Reader reader(false);
  reader.read("design", text, true);
  return reader.finished();
}

}  // namespace solidspec::formats
