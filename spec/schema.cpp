#include "spec/schema.hpp"

#include <ranges>

#include "solidspec/support/errors.hpp"

namespace solidspec::design {

std::string Schema::plain_name(const std::string& name) {
  std::string outer;
  int depth = 0;
  for (const char c : name) {
    depth += c == '<' ? 1 : 0;
    if (depth == 0) outer += c;
    depth -= c == '>' ? 1 : 0;
  }
  return outer.substr(outer.rfind(':') + 1);
}

Schema& Schema::add(std::vector<Access>& accesses, const std::string& id, const vdm::Frame& frame,
                    const std::string& at) {
  Access made{id, {}};
  for (const auto* fields : {&frame.reads, &frame.writes}) {
    for (const std::string& field : *fields) made.paths.push_back(at.empty() ? field : fmt::format("{}.{}", at, field));
  }
  if (made.paths.empty()) made.paths = {at};
  for (const std::string& path : made.paths) route(path);
  accesses.push_back(std::move(made));
  return *this;
}

std::vector<Schema::Step> Schema::route(const std::string& path) const {
  std::vector<Step> steps;
  for (const auto piece : std::views::split(path, '.')) {
    const std::string name(piece.begin(), piece.end());
    const auto goes_on_in = [&](const std::string& owner) {
      const Type* type = &types.at(owner);
      if (!steps.empty() && std::ranges::count(type->alternatives, name) > 0) {
        steps.back().types = {name};
        return true;
      }
      while (type->renames) type = &types.at(*type->renames);
      const auto field = std::ranges::find(type->fields, name, &Field::name);
      if (field == type->fields.end()) return false;
      if (!steps.empty()) steps.back().types = {owner};
      steps.push_back({owner, name, field->parts});
      return true;
    };
    if (std::ranges::none_of(steps.empty() ? std::vector{root} : std::vector(steps.back().types), goes_on_in))
      throw InternalError(fmt::format("a frame names '{}', which is no variable of {}", path, root));
  }
  return steps;
}

}  // namespace solidspec::design
