#include "checks/cell/generated/bodies.hpp"

#include <numbers>

#include <fmt/format.h>

#include "checks/trajectory/load_scene.hpp"
#include "formats/robot/urdf.hpp"
#include "model/cell/items.hpp"
#include "solidspec/support/errors.hpp"

namespace solidspec::checks::generated {
namespace {

std::string shape_at(std::string_view place, std::string_view geometry) {
  return fmt::format(R"(<collision><origin xyz="{}"/><geometry><{}/></geometry></collision>)", place, geometry);
}

/// With the link that it moves.
std::string joint_to(std::string_view link, std::string_view shapes, std::string_view joint, std::string_view parent,
                     std::string_view axis, double low, double high, std::string_view more = "") {
  return fmt::format(R"(  <joint name="{}" type="{}"><parent link="{}"/><child link="{}"/><axis xyz="{}"/>
    <limit lower="{}" upper="{}" effort="50" velocity="1"/>{}</joint>
  <link name="{}">{}</link>
)",
                     joint, low < 0 ? "revolute" : "prismatic", parent, link, axis, low, high, more, link, shapes);
}

Arm made_arm(Tool tool) {
  std::string hand = shape_at("0 0 0.05", R"(box size="0.03 0.09 0.02")");
  if (tool == Tool::cup) hand += shape_at("0 0 0.02", R"(cylinder radius="0.003" length="0.04")");
  std::string urdf = "<robot name=\"cylindrical\">\n  <link name=\"base\"/>\n" +
                     joint_to("column", shape_at("0 0 0.3", R"(cylinder radius="0.03" length="0.6")"), "turn", "base",
                              "0 0 1", -2, 2) +
                     joint_to("carriage", "", "lift", "column", "0 0 1", 0, Arm::highest_lift / 1000) +
                     joint_to("boom", shape_at("-0.075 0 0.115", R"(box size="0.15 0.03 0.03")"), "reach", "carriage",
                              "1 0 0", 0.1, 0.5) +
                     joint_to("hand", hand, "roll", "boom", "0 0 1", -3, 3);
  if (tool != Tool::cup) {
    const std::string_view form =
        tool == Tool::pads ? R"(box size="0.012 0.006 0.05")" : R"(cylinder radius="0.003" length="0.05")";
    urdf += joint_to("left", shape_at("0 0.003 0.015", form), "grip", "hand", "0 1 0", 0.001, 0.03) +
            joint_to("right", shape_at("0 -0.003 0.015", form), "mirror", "hand", "0 -1 0", 0.001, 0.03,
                     R"(<mimic joint="grip"/>)");
  }
  urdf += "</robot>\n";
  vdm::Result unheard;
  return {urdf, planning_scene_of(formats::parse_urdf(urdf), nullptr, {"arm.urdf"}, unheard)};
}

cell::Piece mesh_of(const Prism& prism) {
  using std::numbers::pi;
  std::vector<std::pair<double, double>> rims{{prism.half_width, 0}, {prism.half_width, prism.height}};
  if (prism.hole_depth > 0)
    rims.insert(rims.end(),
                {{prism.hole_half_width, prism.height}, {prism.hole_half_width, prism.height - prism.hole_depth}});
  const VertexId n = prism.sides;
  cell::Piece mesh;
  for (const auto& [half_width, z] : rims) {
    for (VertexId i = 0; i < n; ++i) {
      const double angle = pi / 2 + pi * (2 * i + 1) / n;
      const double radius = half_width / std::cos(pi / n);
      mesh.points.push_back({radius * std::cos(angle), radius * std::sin(angle), z});
    }
  }
  const auto last = static_cast<VertexId>(mesh.points.size()) - n;
  for (VertexId corner = 0; corner < last; ++corner) {
    const VertexId beside = corner - corner % n + (corner + 1) % n;
    mesh.triangles.insert(mesh.triangles.end(), {{corner, beside, beside + n}, {corner, beside + n, corner + n}});
  }
  for (VertexId i = 2; i < n; ++i)
    mesh.triangles.insert(mesh.triangles.end(), {{0, i, i - 1}, {last, last + i - 1, last + i}});
  return mesh;
}

}  // namespace

const Arm& arm_with(Tool tool) {
  static const std::array arms{made_arm(Tool::pads), made_arm(Tool::pins), made_arm(Tool::cup)};
  return arms.at(static_cast<std::size_t>(tool));
}

cell::Item item_of(const std::string& name, const Prism& prism) {
  static std::mutex mutex;
  static std::map<Prism, cell::Item> made;
  const std::scoped_lock lock(mutex);
  cell::Item& known = made[prism];
  if (!known.shape) {
    cell::Piece mesh = mesh_of(prism);
    const cell::PlacedPiece piece{"", std::make_shared<const cell::Piece>(
                                          cell::with_features(std::move(mesh.points), std::move(mesh.triangles)))};
    known = cell::item_of("", {&piece, 1}, 1e-3);
  }
  return {name, known.shape, known.features, known.feature_of};
}

std::string text_of(const Prism& prism) {
  const cell::Piece mesh = mesh_of(prism);
  std::string text = fmt::format("OFF\n{} {} 0\n", mesh.points.size(), mesh.triangles.size());
  for (const Vec3& p : mesh.points) text += fmt::format("{}\n", fmt::join(p.at, " "));
  for (const Triangle& t : mesh.triangles) text += fmt::format("3 {}\n", fmt::join(t, " "));
  return text;
}

std::string plane_named(const cell::Item& item, const Vec3& normal, double distance) {
  constexpr double rounding = 1e-9;
  for (const assembly::Feature& each : *item.features) {
    if (each.carrier.kind == assembly::Kind::plane && length(each.carrier.axis - normal) < rounding &&
        each.carrier.distance(normal * (distance / 1000)) < rounding)
      return each.name;
  }
  throw InternalError("a generated solid lacks one of its faces");
}

}  // namespace solidspec::checks::generated
