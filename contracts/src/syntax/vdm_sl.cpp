#include "solidspec/syntax/vdm_sl.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "solidspec/syntax/printer.hpp"
#include "solidspec/syntax/trace.hpp"

namespace solidspec::syntax {
namespace {

/// Each line after the first, by how many brackets are open.
std::string indented(std::string_view text, std::size_t margin) {
  std::string made;
  std::size_t open = 0;
  bool is_quoted = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    made += c;
    if (c == '\\' && is_quoted) made += text[++i];
    is_quoted = is_quoted != (c == '"');
    if (!is_quoted && (c == '(' || c == '[' || c == '{')) ++open;
    if (!is_quoted && (c == ')' || c == ']' || c == '}')) --open;
    if (c == '\n') made.append(margin + 2 * open, ' ');
  }
  return made;
}

std::string remark(std::string text) {
  std::ranges::replace_if(text, [](unsigned char c) { return c < ' '; }, ' ');
  return text.empty() ? "" : "-- " + text + '\n';
}

std::string section(std::string_view heading, const std::vector<std::string>& definitions) {
  return definitions.empty() ? "" : fmt::format("{}\n\n{};\n\n", heading, fmt::join(definitions, ";\n\n"));
}

/// The same for types that VDM cannot tell apart.
std::string structure_of(const Type& type, std::vector<const Type*> outer = {}) {
  std::string text = fmt::format("{} {} {} {} {} {}(", static_cast<int>(type.kind), type.name,
                                 fmt::join(type.labels, ","), type.length, type.bits, type.is_natural);
  if (std::ranges::count(outer, &type) > 0) return text;
  outer.push_back(&type);
  for (const auto part : type.parts) text += structure_of(part(), outer) + ',';
  return text + ')';
}

/// Collects the definitions that the printed expressions need.
class Writer final : public Names {
 public:
  explicit Writer(const Type* state = nullptr) : state_(state) {
    if (state == nullptr) return;
    type_names_[structure_of(*state)] = fresh(state->name);
    for (const std::string& label : state->labels) taken_.insert(identifier(label));
  }

  std::string of_type(const Type& type) override {
    const bool is_machine = type.kind == Type::Kind::integer && type.bits > 0;
    if (type.name.empty() && !is_machine && type.length == Type::any_length) return spelled(type);
    const auto [known, is_new] = type_names_.try_emplace(structure_of(type));
    if (!is_new) return known->second;
    const std::string name = known->second = fresh(is_machine          ? fmt::format("{}{}", spelled(type), type.bits)
                                                   : type.name.empty() ? "Array"
                                                                       : type.name);
    std::string text = name + (type.kind == Type::Kind::record ? " ::" + fields_of(type) : " = " + spelled(type));
    if (is_machine)
      text +=
          fmt::format("\ninv n == {} <= n and n <= {}", as_vdm(type, {type.least()}), as_vdm(type, {type.greatest()}));
    if (type.length != Type::any_length) text += fmt::format("\ninv s == len s = {}", type.length);
    text += invariant_of(type);
    types_.push_back(text);
    return name;
  }

  std::string of_function(const Expression& call) override {
    const std::size_t bracket = std::min(call.name.find('('), call.name.size());
    std::vector<std::string> names = split_names(
        call.name.substr(bracket + (bracket < call.name.size() ? 1 : 0), call.name.rfind(')') - bracket - 1));
    std::vector<Node> parameters;
    for (const Node& argument : call.operands) {
      const std::size_t i = parameters.size();
      parameters.push_back(variable(i < names.size() ? names[i] : fmt::format("p{}", i + 1), *argument->type));
    }
    if (const auto known = functions_by_code_.find(call.define); known != functions_by_code_.end())
      return known->second;
    const std::string stem = call.name.substr(0, bracket);
    const std::string text = after_name(parameters, call.define(parameters));
    const auto [same, is_new] = functions_by_text_.try_emplace(stem + text);
    if (is_new) functions_.push_back((same->second = fresh(stem)) + text);
    return functions_by_code_[call.define] = same->second;
  }

  std::string of_part(const Expression& node) override {
    const Expression& whole = node.op == Op::field ? *node.operands[0] : node;
    if (operation_ == nullptr || whole.op != Op::variable || (whole.name != "old" && whole.name != "now")) return {};
    const auto of_field = [&](const std::string& label) {
      used_fields_.insert(label);
      const bool is_old = is_post_ && whole.name == "old" && std::ranges::count(operation_->writes, label) > 0;
      return identifier(label) + (is_old ? "~" : "");
    };
    if (node.op == Op::field) return of_field(state_->labels.at(node.place));
    std::vector<std::string> fields(state_->labels.size());
    std::ranges::transform(state_->labels, fields.begin(), of_field);
    return fmt::format("mk_{}({})", of_type(*state_), fmt::join(fields, ", "));
  }

  std::string function(const Statement& statement) {
    const std::string name = fresh(statement.id);
    return remark(statement.remark) + name + after_name(statement.parameters, statement.body);
  }

  std::string operation(const OperationText& it) {
    const std::string name = fresh(it.id);
    const auto declared = [&](const char* own, const Type& type) { return fmt::format("{} : {}", own, of_type(type)); };
    std::string text = fmt::format("{}({}) {}", name, declared("input", *it.input), declared("result", *it.result));
    used_fields_ = {it.reads.begin(), it.reads.end()};
    const std::string pre = it.pre.empty() ? "" : "\npre" + conditions(it, false);
    const std::string post = "\npost" + (it.post.empty() ? " true" : conditions(it, true));
    const char* lead = "\next ";
    for (std::size_t i = 0; it.state != nullptr && i < state_->labels.size(); ++i) {
      const std::string& label = state_->labels[i];
      const bool is_written = std::ranges::count(it.writes, label) > 0;
      if (is_written || used_fields_.contains(label))
        text += fmt::format("{}{} {}", std::exchange(lead, "\n    "), is_written ? "wr" : "rd", identifier(label));
    }
    return text + pre + post;
  }

  std::string state(const Node& initial) {
    if (state_ == nullptr) return {};
    const std::string fields = fields_of(*state_);
    const std::string invariant = invariant_of(*state_);
    return fmt::format("state {} of{}{}{}\nend\n\n", of_type(*state_), fields, invariant,
                       initial ? "\ninit self == self = " + printed(initial, *this) : "");
  }

  const std::vector<std::string>& types() const { return types_; }
  const std::vector<std::string>& functions() const { return functions_; }

 private:
  std::string fresh(const std::string& wanted) {
    std::string name = identifier(wanted);
    for (int i = 2; !taken_.insert(name).second; ++i) name = fmt::format("{}_{}", identifier(wanted), i);
    return name;
  }

  std::string spelled(const Type& type) {
    std::vector<std::string> parts;
    parts.reserve(type.parts.size() + type.labels.size());
    for (const auto part : type.parts) parts.push_back(of_type(part()));
    for (const std::string& label : type.labels) parts.push_back('<' + label + '>');
    const auto inner = [&](std::size_t i) { return parts[i].starts_with("map ") ? '(' + parts[i] + ')' : parts[i]; };
    using enum Type::Kind;
    switch (type.kind) {
      case integer:
        return type.is_natural ? "nat" : "int";
      case quote:
        return fmt::format("{}", fmt::join(parts, " | "));
      case optional:
        return '[' + parts[1] + ']';
      case choice:
      case tuple:
        return fmt::format("({})", fmt::join(parts, type.kind == tuple ? " * " : " | "));
      case set:
      case sequence:
        return (type.kind == set ? "set of " : "seq of ") + inner(0);
      case map:
        return fmt::format("map {} to {}", inner(0), inner(1));
      case text:
        return "seq of char";
      default:
        return type.kind == boolean ? "bool" : type.kind == real ? "real" : type.kind == token ? "token" : "<nothing>";
    }
  }

  std::string fields_of(const Type& type) {
    std::string text;
    for (std::size_t i = 0; i < type.parts.size(); ++i)
      text += fmt::format("\n  {} : {}", identifier(type.labels[i]), of_type(type.part(i)));
    return text;
  }

  /// In a definition of its own, `old` and `now` are plain parameters.
  std::string body_of(const Node& body) {
    const OperationText* const outer = std::exchange(operation_, nullptr);
    std::string text = indented(printed(body, *this), 2);
    operation_ = outer;
    return text;
  }

  std::string invariant_of(const Type& type) {
    if (type.state_invariant == nullptr)
      return type.meets_invariant == nullptr ? "" : "\n-- Its invariant is not generic, and so is not printed.\n";
    Trace trace;
    const Node self = variable("self", type);
    return "\ninv self ==\n  " +
           body_of(trace.on_every_path(*truth(true)->type, [&] { return type.state_invariant(self); }));
  }

  std::string after_name(const std::vector<Node>& parameters, const Node& body) {
    std::vector<std::string> declared;
    declared.reserve(parameters.size());
    for (const Node& each : parameters) declared.push_back(identifier(each->name) + " : " + of_type(*each->type));
    const std::string result = of_type(*body->type);
    return fmt::format("({}) answer : {} ==\n  {}", fmt::join(declared, ", "), result, body_of(body));
  }

  std::string conditions(const OperationText& it, bool is_post) {
    const std::vector<Statement>& all = is_post ? it.post : it.pre;
    operation_ = it.state != nullptr ? &it : nullptr;
    is_post_ = is_post;
    std::vector<std::string> parts;
    for (const Statement& each : all) {
      const std::string text = printed(each.body, *this);
      parts.push_back(
          fmt::format("\n  {}  {}", remark(each.id), indented(all.size() > 1 ? '(' + text + ')' : text, 2)));
    }
    operation_ = nullptr;
    return fmt::format("{}", fmt::join(parts, " and"));
  }

  const Type* state_;
  std::set<std::string> taken_;
  std::map<std::string, std::string> type_names_;
  std::map<decltype(Expression::define), std::string> functions_by_code_;
  std::map<std::string, std::string> functions_by_text_;
  std::vector<std::string> types_;
  std::vector<std::string> functions_;
  // Of the operation that is being printed.
  const OperationText* operation_ = nullptr;
  bool is_post_ = false;
  std::set<std::string> used_fields_;
};

}  // namespace

std::string as_vdm(const Type& type, const Value& value) {
  Writer writer;
  return printed(literal(type, value), writer);
}

PrintedStatement as_vdm(const Statement& statement) {
  Writer writer;
  PrintedStatement made{writer.function(statement), {}};
  made.definitions = section("types", writer.types()) + section("functions", writer.functions());
  made.definitions.erase(made.definitions.find_last_not_of('\n') + 1);
  return made;
}

std::string as_vdm(const ModuleText& module) {
  const auto stateful = std::ranges::find_if(module.operations, [](const auto& each) { return each.state != nullptr; });
  const Type* const type = stateful != module.operations.end() ? stateful->state
                           : module.initial                    ? module.initial->type
                                                               : nullptr;
  Writer writer(type);
  const std::string state = writer.state(module.initial);
  std::vector<std::string> functions;
  std::vector<std::string> operations;
  for (const OperationText& each : module.operations)
    (each.state != nullptr ? operations : functions).push_back(writer.operation(each));
  for (const Statement& each : module.functions) functions.push_back(writer.function(each));
  functions.insert(functions.begin(), writer.functions().begin(), writer.functions().end());
  return fmt::format("module {0}\nexports all\ndefinitions\n\n{1}{2}{3}{4}end {0}\n", identifier(module.name),
                     section("types", writer.types()), state, section("functions", functions),
                     section("operations", operations));
}

}  // namespace solidspec::syntax
