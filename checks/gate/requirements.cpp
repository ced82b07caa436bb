#include "checks/gate/requirements.hpp"

namespace solidspec::checks {

Requirement parse_requirement(const std::string& name, const std::string& text) { return {"require." + name, text}; }

void judge_requirements(std::span<const Requirement> /*requirements*/, vdm::Result& /*result*/) {}

}  // namespace solidspec::checks
