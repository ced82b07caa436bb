#pragma once

#include "tests/support/urdf.hpp"

namespace solidspec::testing {

inline std::string shaped_link(std::string_view name, std::string_view geometry, std::string_view xyz = "0 0 0",
                               std::string_view role = "collision") {
  return fmt::format("<link name='{0}'><{3}><origin xyz='{2}'/><geometry>{1}</geometry></{3}></link>\n", name, geometry,
                     xyz, role);
}

/// Along x from its origin, and 2 cm thick.
inline std::string rod_link(std::string_view name, double length) {
  return shaped_link(name, fmt::format("<box size='{} 0.02 0.02'/>", length), fmt::format("{} 0 0", length / 2));
}

/// About z, within ±3.1 rad and at up to 1 rad/s.
inline std::string hinge_joint(std::string_view name, std::string_view ends, double x = 0) {
  return joint(name, "revolute", ends, fmt::format("<origin xyz='{} 0 0'/><axis xyz='0 0 1'/>", x) + limit(-3.1, 3.1));
}

/// What `verify trajectory` said.
struct MotionReport {
  int code;
  nlohmann::json result;

  /// Null if it is not judged.
  nlohmann::json clause(const std::string& name) const {
    for (const nlohmann::json& each : result.value("clauses", nlohmann::json::array())) {
      if (each["id"] == "trajectory." + name) return each;
    }
    return nullptr;
  }
  std::string status(const std::string& name = "collision-free") const {
    return clause(name).is_null() ? "absent" : clause(name).value("status", "");
  }
  std::string message(const std::string& name = "collision-free") const {
    return clause(name).at("witnesses").at(0).at("message");
  }
  const nlohmann::json& facts() const { return result.at("facts"); }
  double distance() const { return facts().at("distance"); }
  /// One of the result's fields, such as its notes, as text.
  std::string text(const std::string& field) const { return result.value(field, nlohmann::json()).dump(); }
};

/// At first, a rod of 1 m that swings through the x axis.
struct MotionRig : MeshFolder {
  std::string robot = urdf("o", rod_link("a", 1) + hinge_joint("j", "oa"));
  std::string table = "j\n-1\n1\n";

  MotionReport verified(std::vector<std::string> options = {}) const {
    options.insert(options.begin(), {"verify", "trajectory", write("r.urdf", robot), "--result",
                                     write("path.csv", table), "--json", "-"});
    const Run done = run(options);
    return {done.code, done.json().at("results").at(0)};
  }

  MotionReport among(const Soup& obstacle, std::vector<std::string> options = {}) const {
    options.insert(options.end(), {"--obstacle", save("wall.off", obstacle)});
    return verified(std::move(options));
  }

  static Soup wall_at(double x) { return box({x, -2, -2}, {x + 1, 2, 2}); }
  /// 1 mm thick, on the x axis.
  static Soup post_at(double x) { return box({x, 0, -1}, {x + 0.001, 0.001, 1}); }
};

}  // namespace solidspec::testing
