#include "model/design/redefine.hpp"

#include <fmt/format.h>

namespace solidspec::design {
namespace {

std::map<std::string, Method> implementing_assertions(const std::string& subject, const Class& own,
                                                      const OperationTexts& texts, const Redefinition& decided) {
  std::map<std::string, Method> methods;
  std::map<std::string, std::vector<std::string>> parameters;
  for (const auto& image : own.operations) {
    for (const Assertion& assertion : texts.at(image.first).assertions) {
      if (assertion.subject != subject) continue;
      const std::string& name = decided.names.at(assertion.formula);
      std::vector<std::string>& taken = parameters[name];
      for (const std::string& variable : assertion.variables) {
        if (std::ranges::count(taken, variable) == 0) taken.push_back(variable);
      }
      Method& method = methods[name];
      method.pre_images.insert(image.first);
      method.assertions.insert(assertion.formula);
      method.signature = fmt::format("({}){}", fmt::join(taken, ", "), assertion.is_test ? " → Boolean" : "");
    }
  }
  return methods;
}

}  // namespace

Design redefined(Design design, const OperationTexts& texts, const Redefinition& decided) {
  for (auto& [name, own] : design.classes) {
    for (auto& [operation, method] : own.operations) {
      method.signature = texts.at(operation).signature;
      for (const Assertion& each : texts.at(operation).assertions) method.assertions.insert(each.formula);
    }
    auto methods = implementing_assertions(name, own, texts, decided);
    if (!methods.empty() || decided.emptied.contains(name)) own.operations = std::move(methods);
    if (!own.is_shared) own.exports = own.features();
  }
  return design;
}

Redefinition robotic_agent_redefinition() {
  return {{{asserted::joint_type, "Check-Joint-type"},
           {asserted::within_displacement, "Check-displacement"},
           {asserted::along_axis, "Check-displacement"},
           {asserted::within_rotation, "Check-rotation"},
           {asserted::about_axis, "Check-rotation"},
           {asserted::link_translated, "Translate-the-link"},
           {asserted::link_rotated, "Rotate-the-link"},
           {asserted::solid_translated, "Translate-dist"},
           {asserted::solid_rotated, "Rotate-angle"}},
          {"Grippertype", "Wristtype"}};
}

}  // namespace solidspec::design
