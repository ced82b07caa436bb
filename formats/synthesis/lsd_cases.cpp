#include "formats/synthesis/lsd_cases.hpp"

#include <set>

#include <fmt/core.h>

#include "solidspec/files/input_error.hpp"
#include "solidspec/support/words.hpp"

namespace solidspec::formats {
namespace {

using namespace synthesis;

class CaseReader {
 public:
  explicit CaseReader(LsdText& text) : text_(text) {}

  Case read(const std::string& name) {
    made_.head = component(name);
    text_.require("{");
    while (!text_.take("}")) {
      const bool is_negated = text_.take_keyword("not");
      const std::string first = text_.name("a component, a wire or '}'");
      if (!is_negated && text_.take("=")) {
        const std::uint32_t left = named(first);
        made_.joins.push_back({left, term()});
      } else {
        made_.body.push_back(component(first));
        made_.body.back().is_negated = is_negated;
      }
      text_.take(",");
    }
    for (const auto& [bond, ends] : ends_) {
      if (ends != 2)
        throw InputError(fmt::format("{}: the bond {} has {}, and needs 2; ~_ leaves an edge open", made_.head.place,
                                     formats::quoted(bond), counted(ends, "end")));
    }
    return std::move(made_);
  }

 private:
  std::uint32_t add(Cell cell) {
    made_.cells.push_back(std::move(cell));
    return static_cast<std::uint32_t>(made_.cells.size() - 1);
  }

  std::uint32_t shared(const std::string& name) {
    const auto [known, is_new] = wires_.try_emplace(name, made_.cells.size());
    if (is_new) add({});
    if (is_new && name[0] != '~') made_.named_wires.emplace_back(name, known->second);
    return known->second;
  }

  std::uint32_t named(const std::string& name) {
    if (name == "_") return add({});
    if (name[0] < 'a') return shared(name);
    Cell cell{name};
    if (text_.take("(")) {
      do {
        cell.terminals.push_back(term());
      } while (text_.take(","));
      text_.require(")");
    }
    return add(std::move(cell));
  }

  std::uint32_t list() {
    std::vector<std::uint32_t> items;
    while (items.empty() ? text_.peek() != ']' : text_.take(",")) items.push_back(term());
    std::uint32_t rest = text_.take("|") ? term() : add({std::string(empty_list)});
    text_.require("]");
    for (; !items.empty(); items.pop_back()) rest = add({std::string(list_cell), {items.back(), rest}});
    return rest;
  }

  std::uint32_t term() {
    const LsdText::Deeper deeper(text_);
    if (text_.take("[")) return list();
    if (const char next = text_.peek(); next == '-' || (next >= '0' && next <= '9')) {
      const Rational value = text_.linear({}).constant;
      return add({to_string(value), {}, value});
    }
    return named(text_.name("a wire, a cell, a number or a list"));
  }

  Component component(const std::string& name) {
    Component made{.name = name, .place = text_.place()};
    if (!text_.take("(") || text_.take(")")) return made;
    do {
      if (text_.take("~")) {
        const std::string bond = '~' + text_.name("the name of a bond");
        if (bond != "~_") ++ends_[bond];
        made.bonds.push_back(bond == "~_" ? add({}) : shared(bond));
      } else {
        made.wires.push_back(term());
      }
    } while (text_.take(","));
    text_.require(")");
    return made;
  }

  LsdText& text_;
  Case made_;
  std::map<std::string, std::uint32_t> wires_;
  std::map<std::string, std::uint64_t> ends_;
};

void require_signature(const Component& used, const Program& program) {
  std::pair<std::size_t, std::size_t> wanted;
  if (const auto design = program.designs.find(used.name); design != program.designs.end()) {
    wanted = {design->second[0].head.wires.size(), design->second[0].head.bonds.size()};
  } else if (const auto solid = program.solids.find(used.name); solid != program.solids.end()) {
    wanted = {solid->second.parameters.size(), solid->second.terminals.size()};
  } else if (const auto operation = program.operations.find(used.name); operation != program.operations.end()) {
    wanted = {0, operation->second.selectors.size()};
  } else {
    throw InputError(
        fmt::format("{}: no design, solid or operation is called {}", used.place, formats::quoted(used.name)));
  }
  if (wanted != std::pair(used.wires.size(), used.bonds.size()))
    throw InputError(fmt::format("{}: {} takes {} and {}, but here it has {} and {}", used.place, used.name,
                                 counted(wanted.first, "wire"), counted(wanted.second, "bond"), used.wires.size(),
                                 used.bonds.size()));
}

}  // namespace

Case read_case(LsdText& text, const std::string& name) { return CaseReader(text).read(name); }

void require_consistent(const Program& program) {
  std::vector<const Case*> cases;
  for (const auto& design : program.designs) {
    for (const Case& each : design.second) {
      require_signature(each.head, program);
      cases.push_back(&each);
    }
  }
  if (program.query) cases.push_back(&*program.query);
  std::multimap<std::string, std::string> users;
  std::vector<std::string> open;
  for (const Case* each : cases) {
    for (const Component& used : each->body) {
      require_signature(used, program);
      users.emplace(used.name, each->head.name);
      if (!program.designs.contains(used.name) || !used.bonds.empty()) open.push_back(used.name);
    }
  }
  std::set<std::string> with_solids;
  while (!open.empty()) {
    const std::string name = open.back();
    open.pop_back();
    if (!with_solids.insert(name).second) continue;
    for (auto [user, end] = users.equal_range(name); user != end; ++user) open.push_back(user->second);
  }
  for (const Case* each : cases) {
    for (const Component& used : each->body) {
      if (used.is_negated && with_solids.contains(used.name))
        throw InputError(
            fmt::format("{}: only a literal can be negated, and {} brings solids or bonds", used.place, used.name));
    }
  }
}

}  // namespace solidspec::formats
