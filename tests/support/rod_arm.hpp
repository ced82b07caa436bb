#pragma once

#include "tests/support/urdf.hpp"

namespace solidspec::testing {

/// A link that is a rod along x, 0.02 thick.
inline std::string rod_link(char name, double length) {
  return fmt::format(
      "<link name='{}'><collision><origin xyz='{} 0 0'/><geometry><box size='{} 0.02 0.02'/></geometry></collision>"
      "</link>\n",
      name, length / 2, length);
}

/// It turns about z, at this distance along its parent's x.
inline std::string hinge_at(std::string_view name, std::string_view ends, double x) {
  return joint(name, "revolute", ends, fmt::format("<origin xyz='{} 0 0'/><axis xyz='0 0 1'/>{}", x, limit(-3, 3)));
}

/// A field of the first result, as text.
inline std::string told_under(const Run& done, const std::string& field) {
  return done.json()["results"][0][field].dump();
}

}  // namespace solidspec::testing
