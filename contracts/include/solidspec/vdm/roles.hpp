#pragma once

#include <string_view>

#include "solidspec/vdm/figure.hpp"

// For programs written before a body had a `look`, when these roles chose it.

namespace solidspec::vdm {

constexpr std::string_view contact_role = "area in contact";
constexpr std::string_view interference_role = "volume shared";
constexpr std::string_view obstacle_role = "obstacle: ";

inline Figure::Look look_of(const Figure::Body& body) {
  if (body.role.starts_with(obstacle_role)) return Figure::Look::veil;
  if (body.role == contact_role) return Figure::Look::highlight;
  return body.role == interference_role ? Figure::Look::fault : body.look;
}

}  // namespace solidspec::vdm
