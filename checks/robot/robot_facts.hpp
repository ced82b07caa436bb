#pragma once

#include "solidspec/vdm/verdict.hpp"
#include "spec/robot/description.hpp"

namespace solidspec::checks {

/// The facts `degrees_of_freedom` and `mass`. Each is null if what it depends on could not be read, and `mass` also if
/// no link gives one.
void add_robot_facts(const robot::Description& description, vdm::Result& result);

}  // namespace solidspec::checks
