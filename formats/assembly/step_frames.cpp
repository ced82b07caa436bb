#include "formats/assembly/step_frames.hpp"

#include <fmt/core.h>

#include "solidspec/files/input_error.hpp"

namespace solidspec::formats::step {
namespace {

/// Directions at a smaller sine are parallel, for their digits do not tell what is at right angles to one.
constexpr double least_sine = 1e-12;
/// Of units and scales: a nanometre is 1e-6, and a kilometre 1e6.
constexpr double largest_factor = 1e12;

struct Unit {
  double size;  ///< In thousandths of the SI unit.
  std::string name;
};

bool is_moderate(double factor) { return factor >= 1 / largest_factor && factor <= largest_factor; }

Unit si_unit(const Exchange& file, const Entity& unit) {
  static const std::unordered_map<std::string, double> prefixes{
      {"", 1e3},     {"GIGA", 1e12}, {"MEGA", 1e9}, {"KILO", 1e6},   {"HECTO", 1e5}, {"DECA", 1e4},
      {"DECI", 1e2}, {"CENTI", 10},  {"MILLI", 1},  {"MICRO", 1e-3}, {"NANO", 1e-6}, {"PICO", 1e-9}};
  const Parameters given = unit.parameters("SI_UNIT");
  const std::size_t first = unit.is_complex() ? 0 : 1;
  const std::string prefix = given[first].enumeration();
  const auto found = prefixes.find(prefix);
  std::string name = prefix + given[first + 1].enumeration();
  if (found == prefixes.end() || (prefix.empty() && !given[first].is_unset()))
    file.fail(unit, "expected an SI prefix such as .MILLI., not " + quoted(given[first].source()));
  if (!name.ends_with("METRE") && !name.ends_with("METER") && !name.ends_with("RADIAN"))
    file.fail(unit, "expected .METRE. or .RADIAN., not " + quoted(given[first + 1].source()));
  for (char& c : name) c = static_cast<char>(c - 'A' + 'a');
  return {found->second, name};
}

Unit unit_from(const Exchange& file, const Entity& unit, int depth = 0) {
  if (unit.is("SI_UNIT")) return si_unit(file, unit);
  if (!unit.is("CONVERSION_BASED_UNIT")) file.fail(unit, "the size of this unit is not given");
  if (depth > 8) file.fail(unit, "this unit refers to itself");
  const Parameters given = unit.parameters("CONVERSION_BASED_UNIT");
  const std::size_t first = unit.is_complex() ? 0 : 1;
  const Entity& measure = file.follow(unit, given[first + 1], "a measure");
  const Parameters factor = measure.parameters("MEASURE_WITH_UNIT");
  const double size =
      factor[0].number().value_or(0) * unit_from(file, file.follow(measure, factor[1], "a unit"), depth + 1).size;
  if (!is_moderate(size)) file.fail(measure, "the size of a unit must be positive, and within the limit of 1e12");
  const std::string name = given[first].text();
  return {size, name.empty() ? fmt::format("{} mm", size) : name};
}

/// SI_UNIT may stand alone, and then only its name tells what it measures.
bool measures(const Entity& unit, std::string_view quantity, std::string_view si_name) {
  return unit.is(quantity) || (unit.type == "SI_UNIT" && unit.parameters()[2].enumeration() == si_name);
}

/// It only guides the kernel's healing, so one with a fault is left out.
double uncertainty_of(const Exchange& file, const Entity& context) {
  double least = 0;
  for (const Value& each : context.parameters("GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT")[0].items()) {
    const Entity* const measure = file.find_sound(each);
    const Parameters given = measure != nullptr ? measure->parameters("MEASURE_WITH_UNIT") : Parameters();
    const Entity* const unit = file.find_sound(given[1]);
    if (unit == nullptr || !measures(*unit, "LENGTH_UNIT", "METRE")) continue;
    try {
      const double size = given[0].number().value_or(0) * unit_from(file, *unit).size;
      if (size > 0 && size <= largest_coordinate && (least == 0 || size < least)) least = size;
    } catch (const InputError&) {
      continue;
    }
  }
  return least;
}

Vec3 triple_from(const Exchange& file, const Entity& from, const Value& value, std::string_view type) {
  const Entity& entity = file.follow(from, value, type);
  if (!entity.is(type)) file.fail(from, fmt::format("expected a {} in the place of #{}", type, entity.number));
  return coordinates_of(file, entity, entity.parameters(type)[entity.is_complex() ? 0 : 1]);
}

std::optional<Vec3> direction_from(const Exchange& file, const Entity& from, const Value& value) {
  if (value.is_unset()) return std::nullopt;
  const Vec3 ratios = triple_from(file, from, value, "DIRECTION");
  if (ratios == Vec3{}) file.fail(from, "one of its directions is zero");
  return ratios / length(ratios);
}

/// The standard's first_proj_axis.
Vec3 first_axis(const Exchange& file, const Entity& frame, const Vec3& z, const std::optional<Vec3>& given) {
  const bool is_along_x = length(cross(z, Vec3{1, 0, 0})) < least_sine;
  const Vec3 y = cross(z, given.value_or(is_along_x ? Vec3{0, 1, 0} : Vec3{1, 0, 0}));
  if (length(y) < least_sine) file.fail(frame, "the two directions of this placement are parallel");
  const Vec3 x = cross(y, z);
  return x / length(x);
}

RotationMatrix<double> rotation_to(const Vec3& x, const Vec3& z) {
  return RotationMatrix<double>{{x, cross(z, x), z}}.inverse();
}

Similarity operator_from(const Exchange& file, const Entity& frame, double unit) {
  // Exporters write one, two or three texts first.
  std::vector<Value> given = frame.parameters("CARTESIAN_TRANSFORMATION_OPERATOR").values;
  if (frame.is_complex()) given.push_back(frame.parameters("CARTESIAN_TRANSFORMATION_OPERATOR_3D")[0]);
  if (given.size() < 5) file.fail(frame, "expected two axes, an origin, a scale and a third axis");
  given.erase(given.begin(), given.end() - 5);
  const Vec3 z = direction_from(file, frame, given[4]).value_or(Vec3{0, 0, 1});
  const Vec3 x = first_axis(file, frame, z, direction_from(file, frame, given[0]));
  const double scale = given[3].is_unset() ? 1 : given[3].number().value_or(0);
  if (const auto y = direction_from(file, frame, given[1]); scale < 0 || (y && dot(*y, cross(z, x)) < 0))
    file.fail(frame, "this placement mirrors its part, and is no rigid motion; export the mirror image as a part");
  if (!is_moderate(scale)) file.fail(frame, "its scale must be positive, and within the limit of 1e12");
  return {{rotation_to(x, z), triple_from(file, frame, given[2], "CARTESIAN_POINT") * unit}, scale};
}

}  // namespace

Units units_of(const Exchange& file, const Entity* context) {
  if (context == nullptr || !context->is("GLOBAL_UNIT_ASSIGNED_CONTEXT")) return {};
  const Value list = context->parameters("GLOBAL_UNIT_ASSIGNED_CONTEXT")[context->is_complex() ? 0 : 2];
  std::optional<Unit> length;
  std::optional<Unit> angle;
  std::optional<Value> lost;
  for (const Value& each : list.items()) {
    const Entity* const unit = file.find_sound(each);
    if (unit == nullptr) {
      lost = each;
      continue;
    }
    const bool is_length = measures(*unit, "LENGTH_UNIT", "METRE");
    if (!is_length && !measures(*unit, "PLANE_ANGLE_UNIT", "RADIAN")) {
      if (unit->type == "CONVERSION_BASED_UNIT" || !unit->ends_in("_UNIT")) lost = each;
      continue;
    }
    std::optional<Unit>& known = is_length ? length : angle;
    const Unit found = unit_from(file, *unit);
    if (known && known->size != found.size)
      file.fail(*context, fmt::format("it has two units for one thing: {} and {}", known->name, found.name));
    known = found;
  }
  if (lost && !(length && angle))
    file.fail(file.follow(*context, *lost, "a unit"), "expected a unit that says what it measures");
  return {length ? length->size : 1, angle ? angle->size / 1000 : 1, uncertainty_of(file, *context),
          length ? length->name : ""};
}

Similarity Similarity::inverse() const {
  const RigidMotion<RotationMatrix<double>> back = motion.inverse();
  return {{back.rotation, back.translation / scale}, 1 / scale};
}

Similarity operator*(const Similarity& a, const Similarity& b) {
  return {{a.motion.rotation * b.motion.rotation, a.motion(b.motion.translation * a.scale)}, a.scale * b.scale};
}

bool is_frame(const Entity& entity) {
  return entity.type == "AXIS2_PLACEMENT_3D" || entity.is("CARTESIAN_TRANSFORMATION_OPERATOR_3D");
}

Similarity frame_of(const Exchange& file, const Entity& frame, double unit) {
  if (frame.is("CARTESIAN_TRANSFORMATION_OPERATOR_3D")) return operator_from(file, frame, unit);
  const Parameters given = frame.parameters();
  if (given.values.size() != 4) file.fail(frame, "expected a name, a point and two directions");
  const Vec3 z = direction_from(file, frame, given[2]).value_or(Vec3{0, 0, 1});
  const Vec3 x = first_axis(file, frame, z, direction_from(file, frame, given[3]));
  return {{rotation_to(x, z), triple_from(file, frame, given[1], "CARTESIAN_POINT") * unit}};
}

Vec3 coordinates_of(const Exchange& file, const Entity& owner, const Value& list) {
  const std::vector<Value> items = list.items();
  Vec3 point{};
  for (std::size_t i = 0; i < 3; ++i) {
    const std::optional<double> x = items.size() == 3 ? items[i].number() : std::nullopt;
    if (!x) file.fail(owner, "expected three numbers, not " + quoted(list.source()));
    if (std::abs(*x) > largest_coordinate) file.fail(owner, "a coordinate is past the limit of 1e12");
    point[i] = *x;
  }
  return point;
}

}  // namespace solidspec::formats::step
