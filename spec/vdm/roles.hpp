#pragma once

#include <string_view>

// Roles of a figure's bodies that have a look of their own.

namespace solidspec::vdm {

constexpr std::string_view contact_role = "area in contact";
constexpr std::string_view interference_role = "volume shared";
/// Before the kind of patch.
constexpr std::string_view obstacle_role = "obstacle: ";

}  // namespace solidspec::vdm
