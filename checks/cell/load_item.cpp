#include "checks/cell/load_item.hpp"

#include <cctype>
#include <map>
#include <ranges>

#include <fmt/format.h>

#include "checks/trajectory/triangle_soup.hpp"
#include "formats/assembly/parts_file.hpp"
#include "formats/robot/robot_mesh.hpp"
#include "model/cell/items.hpp"
#include "solidspec/files/input_error.hpp"

namespace solidspec::checks {
namespace {

using formats::InputError;

constexpr double millimetre = 1e-3;

/// What an item's file holds.
struct ItemContent {
  std::vector<cell::PlacedPiece> pieces = {};
  double unit = 1;
};

/// The unit of a file that states none.
double given_unit(const ItemFile& file) {
  if (!file.unit) throw InputError("it states no unit of length, so give one, such as unit = \"mm\"");
  return *file.unit;
}

void require_same_unit(const ItemFile& file, double stated) {
  constexpr double rounding = 1e-6;  // COLLADA may write a unit in single precision.
  if (file.unit && std::abs(*file.unit - stated) > rounding * stated)
    throw InputError(
        fmt::format("its own unit is {:.6g} m, but {:.6g} m is given; leave the unit out", stated, *file.unit));
}

/// The named part, those in the named subassembly, or else all.
bool is_wanted(const std::string& name, const ItemFile& file) {
  return !file.part || name == *file.part || name.starts_with(*file.part + '/');
}

std::vector<std::size_t> chosen_among(const std::vector<std::string>& names, const ItemFile& file) {
  constexpr std::size_t most_shown = 20;
  std::vector<std::size_t> chosen;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (is_wanted(names[i], file)) chosen.push_back(i);
  }
  if (chosen.empty() && file.part && !names.empty()) {
    throw InputError(
        fmt::format("it has no part {}; among its parts are {}", formats::quoted(*file.part),
                    fmt::join(names | std::views::take(most_shown) | std::views::transform(formats::quoted), ", ")));
  }
  return chosen;
}

ItemContent item_in_scene(const formats::MeshScene& scene, const ItemFile& file, vdm::Result& own) {
  own.notes = scene.notes;
  std::ranges::copy_if(scene.skipped, std::back_inserter(own.skipped),
                       [](const vdm::Skipped& each) { return each.reason != formats::faceless_reason; });
  if (scene.unit) require_same_unit(file, scene.unit->nearest());
  ItemContent content{.unit = scene.unit ? scene.unit->nearest() : given_unit(file)};
  // Features are numbered along the file's own axes, so the turn comes after.
  const collision::Frame upright = is_gltf(scene) ? RoundedMap::upright().map : collision::Frame();
  if (is_gltf(scene)) own.notes.emplace_back("it is turned from y up to z up");
  const std::vector<TriangleSoup> objects = TriangleSoup::of(scene, own.notes);
  std::vector<std::string> names;
  std::vector<std::size_t> copies(objects.size());
  for (const formats::MeshScene::Instance& each : scene.instances) {
    const std::string& name = scene.objects[each.object].name;
    const std::size_t copy = ++copies[each.object];
    names.push_back(copy == 1 ? name : fmt::format("{}#{}", name, copy));
  }
  if (scene.is_plain && file.part) throw InputError("it is a single mesh, so leave the part out");
  for (const std::size_t i : chosen_among(names, file)) {
    TriangleSoup soup;
    soup.add(objects[scene.instances[i].object], RoundedMap::of(scene.instances[i].placement));
    if (soup.triangles.empty()) continue;
    cell::Piece piece{std::move(soup.points), std::move(soup.triangles)};
    if (file.needs_features) piece = cell::with_features(std::move(piece.points), std::move(piece.triangles));
    content.pieces.push_back({names[i], std::make_shared<const cell::Piece>(std::move(piece)), upright});
  }
  return content;
}

/// In metres. What is gripped or mated is judged to a tenth of a millimetre by default, and gets a tenth of that; what
/// is only in the way is treated as an obstacle is. Large solids get coarser facets, and tiny ones finer.
double default_deflection(double diagonal, bool needs_features) {
  constexpr double coarsest_share = 2e-3;
  const auto [least, share] = needs_features ? std::pair(1e-5, 2e-5) : std::pair(2e-5, 1e-4);
  return std::clamp(least, share * diagonal, coarsest_share * diagonal);
}

cell::Piece piece_of(const assembly::Prototype& part, const std::string& name, const ItemFile& file, double unit) {
  if (!part.shape) {
    const std::span<const Vec3> points = part.solid.mesh().vertices.rounded();
    cell::Piece piece{.points = {points.begin(), points.end()}, .triangles = {}, .features = part.features};
    for (std::size_t t = 0; t < part.solid.surface().size(); ++t)
      piece.triangles.push_back(part.solid.surface().triangle(t));
    return piece;
  }
  const double diagonal = length(part.shape->bounds().size());
  const double wanted = file.deflection.value_or(default_deflection(diagonal * unit, file.needs_features)) / unit;
  curved::Tessellation facets = part.shape->tessellation(wanted, false);
  if (!facets.is_whole) throw InputError(fmt::format("a face of the part {} cannot be meshed", formats::quoted(name)));
  // The deviation is measured at a few points of each facet, so it gets a margin. The kernel rounds, too.
  constexpr double kernel_rounding = 1e-9;
  const double error =
      std::max({facets.deviation, std::min(wanted, 1.5 * facets.deviation), kernel_rounding * diagonal});
  return {std::move(facets.points), std::move(facets.triangles), error, part.features, std::move(facets.face_of)};
}

ItemContent item_in_parts(const assembly::Parts& all, double unit, const ItemFile& file) {
  std::vector<std::string> names(all.instances.size());
  std::ranges::transform(all.instances, names.begin(), &assembly::Parts::Instance::name);
  assembly::Parts parts;
  std::map<std::size_t, std::size_t> kept;
  for (const std::size_t i : chosen_among(names, file)) {
    const auto& [name, prototype, placement] = all.instances[i];
    if (all.prototypes[prototype].is_empty()) continue;
    const auto [place, is_new] = kept.emplace(prototype, parts.prototypes.size());
    if (is_new) parts.prototypes.push_back(all.prototypes[prototype]);
    parts.instances.push_back({name, place->second, placement});
  }
  if (file.needs_features) {
    const assembly::Scene scene = scene_of(parts, std::nullopt, false);
    for (std::size_t i = 0; i < parts.instances.size(); ++i)
      parts.prototypes[parts.instances[i].prototype].features = scene.components[i].object.features;
  }
  ItemContent content{.unit = unit};
  std::vector<std::shared_ptr<const cell::Piece>> pieces(parts.prototypes.size());
  std::uint64_t triangles = 0;
  for (const auto& [name, prototype, placement] : parts.instances) {
    if (!pieces[prototype])
      pieces[prototype] = std::make_shared<const cell::Piece>(piece_of(parts.prototypes[prototype], name, file, unit));
    triangles += pieces[prototype]->triangles.size();
    if (triangles > formats::most_placed_facets)
      throw InputError(fmt::format("its parts are past the limit of {} triangles", formats::most_placed_facets));
    content.pieces.push_back({name, pieces[prototype], placement});
  }
  return content;
}

/// That in which the reader gives a STEP file's lengths: millimetres, unless the file states no unit and one is given.
double unit_of_step(const ItemFile& file, vdm::Result& own) {
  static const std::map<std::string, double> units{
      {"metre", 1},         {"centimetre", 0.01}, {"millimetre", millimetre},
      {"micrometre", 1e-6}, {"inch", 0.0254},     {"foot", 0.3048}};
  const auto fact = std::ranges::find(own.facts, "file_unit", &vdm::Fact::name);
  if (!file.unit || fact == own.facts.end()) return millimetre;
  std::string name = std::get<std::string>(fact->value);
  if (name.empty()) {
    std::erase_if(own.notes, [](const std::string& note) { return note.starts_with("no unit of length"); });
    return *file.unit;
  }
  for (char& c : name) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  const auto known = units.find(name);
  if (known == units.end())
    throw InputError(fmt::format("its own unit is {}; leave the unit out", formats::quoted(name)));
  require_same_unit(file, known->second);
  return millimetre;
}

ItemContent item_in_step(std::string_view bytes, const ItemFile& file, vdm::Result& own) {
  using formats::Unusable;
  const Unusable unusable = file.needs_features && !file.part ? Unusable::refused : Unusable::skipped;
  const assembly::Parts parts = formats::read_step_solids(file.path, bytes, own, unusable);
  if (file.part && own.is_incomplete) {
    std::erase_if(own.skipped, [&](const vdm::Skipped& each) { return !is_wanted(each.name, file); });
    if (!own.skipped.empty())
      throw InputError(fmt::format("the part {}: {}", formats::quoted(own.skipped[0].name), own.skipped[0].reason));
    // The other parts do not matter, but a doubt about the file's structure does.
    vdm::Result structure{file.path};
    formats::read_step_parts(bytes, structure);
    own.is_incomplete = structure.is_incomplete;
  }
  return item_in_parts(parts, unit_of_step(file, own), file);
}

ItemContent read_item(const ItemFile& file, vdm::Result& own) {
  using formats::FileKind;
  const std::string& path = file.path;
  auto input = formats::from_file(path, [&] { return std::make_unique<formats::InputFile>(path); });
  const FileKind kind = formats::from_file(path, [&] {
    return formats::kind_among({FileKind::robot, FileKind::step, FileKind::product}, path, input->bytes());
  });
  if (kind == FileKind::product) {
    const double unit = formats::from_file(path, [&] { return given_unit(file); });
    const assembly::Parts parts = formats::read_parts(path, own);
    return formats::from_file(path, [&] { return item_in_parts(parts, unit, file); });
  }
  return formats::from_file(path, [&] {
    if (kind == FileKind::robot) throw InputError("expected a mesh, a STEP file or a product, but this is a robot");
    if (kind == FileKind::mesh) return item_in_scene(formats::read_scene(path, std::move(input)), file, own);
    return item_in_step(input->bytes(), file, own);
  });
}

}  // namespace

cell::Item load_item(const std::string& name, const ItemFile& file, vdm::Result& result) {
  vdm::Result own{file.path};
  ItemContent content = read_item(file, own);
  std::erase_if(content.pieces, [](const cell::PlacedPiece& each) { return each.piece->triangles.empty(); });
  if (content.pieces.empty()) throw InputError(file.path + ": it has no faces");
  const auto add_once = [&](std::string note) {
    if (std::ranges::count(result.notes, note) == 0) result.notes.push_back(std::move(note));
  };
  for (const std::string& note : own.notes) add_once(fmt::format("{}: {}", file.path, note));
  for (const auto& [object, reason] : own.skipped)
    result.skipped.push_back({fmt::format("{}:{}", file.path, object), reason});
  result.is_incomplete = result.is_incomplete || own.is_incomplete;
  return item_of(name, content.pieces, content.unit);
}

}  // namespace solidspec::checks
