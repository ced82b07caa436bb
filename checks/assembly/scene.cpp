#include "solidspec/checks/assembly/scene.hpp"

#include <filesystem>
#include <numbers>
#include <ranges>
#include <set>

#include <fmt/core.h>

#include "solidspec/checks/guarded.hpp"
#include "solidspec/model/assembly/features.hpp"
#include "solidspec/model/formats/encoding.hpp"
#include "solidspec/model/formats/input_error.hpp"
#include "solidspec/model/formats/mesh_file.hpp"
#include "solidspec/model/formats/step_references.hpp"
#include "solidspec/model/product/curved.hpp"

namespace solidspec::checks {
namespace {

using namespace assembly;
using formats::InputError;
using vdm::Fact;

constexpr std::size_t most_triangles = 200'000;
/// OpenCASCADE takes points a fifth of this apart for one.
constexpr double finest = 5e-7;
constexpr std::size_t largest_step = std::size_t{256} << 20U;

Parts read_product_parts(std::string_view bytes, vdm::Result& result) {
  product::Product product = product::expanded(formats::parse_product(bytes));
  std::ranges::move(product.notes, std::back_inserter(result.notes));
  const std::vector<EvaluatedPart> parts = evaluated(std::move(product.parts), {});
  std::ranges::for_each(parts, require_rightly_evaluated);
  return parts_of(parts);
}

Parts read_mesh_part(const std::string& path, std::unique_ptr<formats::InputFile> file, vdm::Result& result) {
  formats::MeshFile read = formats::read_mesh(path, std::move(file));
  std::ranges::move(read.notes, std::back_inserter(result.notes));
  const solid::Solid solid(std::move(read.mesh));
  if (solid.is_empty()) throw InputError("the file has no faces");
  if (!solid.is_valid()) throw InputError("it is no valid solid; 'solidspec check --profile regular' says why");
  return {{{.solid = solid}}, {{std::filesystem::path(path).stem(), 0}}};
}

void find_features(Prototype& prototype, double tolerance, bool needs_facets) {
  if (!prototype.shape) {
    if (prototype.solid.surface().size() > most_triangles)
      throw InputError(fmt::format("a part is past the limit of {} triangles for finding features", most_triangles));
    prototype.features = std::make_shared<const Features>(features_of(faces_of(prototype.solid), tolerance));
    return;
  }
  const double diagonal = length(prototype.bounds().size());
  prototype.features = std::make_shared<const Features>(
      features_of(prototype.shape->faces(std::clamp(1e-6 * diagonal, finest, tolerance) / 4), tolerance));
  if (!needs_facets || !prototype.solid.is_empty()) return;
  prototype.deflection = diagonal / 1000;
  prototype.solid = solid::Solid(product::mesh_of(prototype.shape->tessellation(prototype.deflection, false)));
}

}  // namespace

Fact::List rounded(const Vec3& v, double scale) {
  const double steps = std::pow(10, 9 - std::ceil(std::log10(scale)));
  Fact::List list;
  for (const double x : v.at) list.items.push_back({"", std::round(x * steps) / steps + 0.0});
  return list;
}

void Parts::append(const Parts& more) {
  for (Instance instance : more.instances) {
    instance.prototype += prototypes.size();
    instances.push_back(std::move(instance));
  }
  prototypes.insert(prototypes.end(), more.prototypes.begin(), more.prototypes.end());
}

bool looks_like_step(std::string_view bytes) {
  std::string storage;
  std::string_view start = formats::looks_like_text(bytes) ? formats::decoded(bytes.substr(0, 256), storage) : "";
  start.remove_prefix(std::min(start.size(), start.find_first_not_of(" \t\r\n")));
  return start.starts_with("ISO-10303-21");
}

Parts parts_of(std::span<const EvaluatedPart> evaluated) {
  Parts parts;
  for (const EvaluatedPart& each : evaluated) {
    const bool is_exact = each.part.is_planar() && std::ranges::all_of(each.part.leaves, [](const product::Leaf& leaf) {
                            return leaf.turn_error == 0;
                          });
    parts.instances.push_back({each.part.name, parts.prototypes.size()});
    parts.prototypes.push_back({each.shape, each.solid, each.deviation, each.part, is_exact});
  }
  return parts;
}

Parts read_step_parts(std::string_view bytes, vdm::Result& result) {
  if (bytes.size() > largest_step) throw InputError("is larger than the limit of 256 MiB for a STEP file");
  std::string storage;
  std::string_view text = formats::decoded(bytes, storage);
  constexpr std::string_view ending = "END-ISO-10303-21;";
  if (text.find("ISO-10303-21;") == std::string_view::npos)
    throw InputError::at_line(1, "this is no STEP file: it lacks ISO-10303-21;");
  if (text.rfind(ending) == std::string_view::npos)
    throw InputError("the STEP file is truncated: it lacks END-ISO-10303-21;");
  text = text.substr(0, text.rfind(ending) + ending.size());
  formats::require_sound_references(text);
  const curved::Kernel& kernel = curved::kernel();
  curved::StepFile file;
  try {
    file = kernel.read_step(text);
  } catch (const std::runtime_error& error) {
    throw InputError(fmt::format("the STEP file cannot be read: {}", error.what()));
  }
  Parts parts;
  for (const curved::Shape& shape : file.shapes) parts.prototypes.push_back({shape});
  std::map<std::string, std::size_t> uses;
  for (const auto& [name, shape, placement] : file.instances)
    parts.instances.push_back({++uses[name] == 1 ? name : fmt::format("{}#{}", name, uses[name]), shape, placement});
  result.facts.insert(result.facts.end(), {{"unit", "mm"}, {"file_unit", file.unit}});
  return parts;
}

Parts read_parts(const std::string& path, vdm::Result& result) {
  try {
    auto file = std::make_unique<formats::InputFile>(path);
    if (looks_like_step(file->bytes()) || is_step(path)) return read_step_parts(file->bytes(), result);
    if (formats::is_product(path, file->bytes())) return read_product_parts(file->bytes(), result);
    return read_mesh_part(path, std::move(file), result);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", path, error.what()));
  }
}

Scene scene_of(Parts parts, std::optional<double> tolerance, bool needs_facets) {
  double diagonal = 0;
  double least = 0;
  for (const Prototype& each : parts.prototypes) {
    if (each.is_empty()) continue;
    const Box box = each.bounds();
    diagonal = std::max(diagonal, length(box.size()));
    least = std::max({least, 1e-12 * box.magnitude(), each.shape ? std::max(finest, 1e-8 * length(box.size())) : 0});
  }
  if (tolerance && *tolerance < least)
    throw InputError(
        fmt::format("--tolerance is below {:.3g}, which is the least that floating point can keep here", least));
  Scene scene{{}, tolerance.value_or(std::max(1e-6 * diagonal, 2 * least)), tolerance.has_value()};
  scene.tolerance *= 1 + 1e-6;
  for_each_or_first_error(parts.prototypes.size(),
                          [&](std::size_t i) { find_features(parts.prototypes[i], scene.tolerance, needs_facets); });
  std::vector<std::shared_ptr<const Prototype>> shared(parts.prototypes.size());
  std::ranges::transform(parts.prototypes, shared.begin(),
                         [](Prototype& each) { return std::make_shared<const Prototype>(std::move(each)); });
  for (const auto& [name, prototype, placement] : parts.instances)
    scene.components.push_back({shared[prototype], {name, shared[prototype]->features, placement}});
  return scene;
}

void list_parts(const Scene& scene, vdm::Result& result) {
  std::map<const Prototype*, std::pair<std::string, double>> firsts;
  Fact::List parts;
  double total = 0;
  for (const auto& [prototype, object] : scene.components) {
    if (!firsts.contains(prototype.get()))
      firsts[prototype.get()] = {object.name, is_closed(object, true) ? prototype->shape->volume() : 0};
    const auto& [first, volume] = firsts[prototype.get()];
    total += volume;
    Fact::Record part{{{"name", object.name}, {"volume", rounded(volume)}}};
    if (first != object.name) part.fields.push_back({"instance_of", first});
    parts.items.push_back({"", part});
  }
  result.facts.insert(result.facts.end(), {{"volume", total}, {"part", parts}});
}

void list_features(const Scene& scene, vdm::Result& result) {
  Fact::List features;
  Fact::List holes;
  std::set<const Prototype*> seen;
  for (const auto& [prototype, object] : scene.components) {
    if (!seen.insert(prototype.get()).second) continue;
    const std::vector<bool> in_hole = participation_in_holes(*object.features);
    const double scale = object.box().magnitude();
    for (std::size_t i = 0; i < object.size(); ++i) {
      const Feature& feature = object[i];
      const Carrier carrier = object.carrier(i);
      Fact::Record record{{{"part", object.name},
                           {"name", feature.name},
                           {"shape", shape_of(feature, scene.tolerance)},
                           {"area", rounded(feature.area)},
                           {"centre", rounded(object.placement(feature.centre), scale)}}};
      if (carrier.kind != Kind::other)
        record.fields.push_back({carrier.has_axis() ? "axis" : "normal", rounded(carrier.axis, 1)});
      if (carrier.kind == Kind::cylinder) record.fields.push_back({"radius", rounded(carrier.radius)});
      if (carrier.kind == Kind::cone)
        record.fields.push_back({"half_angle", rounded(std::atan(carrier.slope) * 180 / std::numbers::pi)});
      if (carrier.has_axis()) record.fields.push_back({"height", rounded(feature.height())});
      if (carrier.is_concave && feature.goes_round()) holes.items.push_back({"", record});
      record.fields.push_back({"in_hole", in_hole[i] ? "yes" : "no"});
      features.items.push_back({"", record});
    }
  }
  result.facts.insert(result.facts.end(), {{"features", std::uint64_t{features.items.size()}},
                                           {"holes", std::uint64_t{holes.items.size()}},
                                           {"tolerance", scene.stated_tolerance},
                                           {"hole", holes},
                                           {"feature", features}});
}

std::vector<Fact> facts_of(const Placement& motion) {
  const auto& [r, shift] = motion;
  // Each row is the quaternion times four times one of its components. The largest is the surest.
  const std::array<std::array<double, 4>, 4> rows{
      {{1 + r[0][0] - r[1][1] - r[2][2], r[0][1] + r[1][0], r[0][2] + r[2][0], r[2][1] - r[1][2]},
       {r[0][1] + r[1][0], 1 - r[0][0] + r[1][1] - r[2][2], r[1][2] + r[2][1], r[0][2] - r[2][0]},
       {r[0][2] + r[2][0], r[1][2] + r[2][1], 1 - r[0][0] - r[1][1] + r[2][2], r[1][0] - r[0][1]},
       {r[2][1] - r[1][2], r[0][2] - r[2][0], r[1][0] - r[0][1], 1 + r[0][0] + r[1][1] + r[2][2]}}};
  const std::size_t best = std::ranges::max(std::views::iota(0UL, 4UL), {}, [&](std::size_t i) { return rows[i][i]; });
  Fact::List position;
  Fact::List quaternion;
  for (const double x : shift.at) position.items.push_back({"", x + 0.0});
  for (const double x : rows[best])
    quaternion.items.push_back({"", x / std::copysign(2 * std::sqrt(rows[best][best]), rows[best][3]) + 0.0});
  return {{"position", position}, {"quaternion_xyzw", quaternion}};
}

void write_scene(const Scene& scene, const std::string& path, vdm::Result& result) {
  std::vector<EvaluatedPart> parts;
  for (const Component& each : scene.components) {
    const curved::Shape shape = is_step(path) ? each.shape() : nullptr;
    parts.push_back({{each.object.name},
                     solid::Solid(each.mesh()),
                     shape,
                     Rational(shape ? shape->volume() : 0),
                     each.prototype->deflection});
  }
  write_parts(parts, path, result);
}

double rounded(double measure) { return std::stod(fmt::format("{:.9g}", measure)); }

}  // namespace solidspec::checks
