#include <map>

#include <fmt/core.h>

#include "checks/assembly/listing.hpp"
#include "checks/clearance/clearance.hpp"
#include "checks/facts.hpp"
#include "checks/figure.hpp"
#include "geometry/mesh/merge_vertices.hpp"

namespace solidspec::checks {
namespace {

using clearance::Patch;
using vdm::Fact;

constexpr std::size_t most_listed = 200;

Fact::Record described(const Patch& patch, std::uint64_t number, double scale) {
  const auto& [kind, point, axis, radius, major, slope, sense] = patch.surface;
  const std::string fate = std::array{patch.dangles ? "trimmed" : "kept", "colliding", "coincident"}.at(
      static_cast<std::size_t>(patch.fate));
  Fact::Record row{{{"number", number},
                    {"kind", kind},
                    {"origin", std::array{"face", "edge", "vertex"}.at(static_cast<std::size_t>(patch.origin))},
                    {"faces", listed(patch.faces, 1)},
                    {"fate", fate},
                    {"neighbours", listed(patch.neighbours, 1)}}};
  const bool is_round = kind == "cylinder" || kind == "cone" || kind == "sphere" || kind == "torus";
  if (is_round || kind == "plane") row.fields.push_back({"point", rounded(point, scale)});
  if (axis != Vec3{}) row.fields.push_back({"axis", rounded(axis, 1)});
  if (is_round || kind == "canal") row.fields.push_back({"radius", rounded(radius)});
  if (kind == "torus") row.fields.push_back({"major_radius", rounded(major)});
  if (kind == "cone") row.fields.push_back({"slope", rounded(slope)});
  return row;
}

}  // namespace

void list_patches(const clearance::Convolution& convolution, vdm::Result& result) {
  const std::vector<Patch>& patches = convolution.patches;
  std::map<std::string, std::uint64_t> counts{{"plane", 0}, {"cylinder", 0}, {"sphere", 0}};
  Fact::List rows;
  for (std::size_t i = 0; i < patches.size(); ++i) {
    if (patches[i].fate == Patch::Fate::kept) ++counts[patches[i].surface.kind];
    if (i < most_listed)
      rows.items.push_back({"", described(patches[i], i + 1, convolution.faceted().vertices().bounds().magnitude())});
  }
  Fact::Record kinds;
  for (const auto& [kind, count] : counts) kinds.fields.push_back({kind, count});
  const auto with = [&](Patch::Fate fate) {
    return static_cast<std::uint64_t>(std::ranges::count(patches, fate, &Patch::fate));
  };
  result.facts.insert(result.facts.end(), {{"patches", kinds},
                                           {"removed", Fact::Record{{{"colliding", with(Patch::Fate::colliding)},
                                                                     {"coincident", with(Patch::Fate::coincident)}}}},
                                           {"patch", rows}});
  if (patches.size() > most_listed) result.notes.emplace_back("the first 200 patches are listed");
}

void add_obstacle(const clearance::Offset& offset, vdm::Figure& figure) {
  if (!offset.obstacle) return;
  const solid::Surface& surface = offset.obstacle->surface();
  std::map<std::string, solid::Mesh> kinds;
  for (std::size_t t = 0; t < surface.size(); ++t)
    kinds[offset.convolution.patches[offset.patch_of[t]].surface.kind].add_facet(surface.triangle(t));
  for (auto& [kind, mesh] : kinds) {
    merge_vertices(mesh, Buffer<Vec3>(surface.vertices().rounded().begin(), surface.vertices().rounded().end()));
    const vdm::Figure own = draw({{kind, &mesh}}, {}, 2 * figure_budget * mesh.facet_count() / surface.size() + 1000);
    figure.bodies.push_back(own.bodies.at(0));
    figure.bodies.back().role = fmt::format("obstacle: {}", kind);
    figure.bodies.back().look = vdm::Figure::Look::veil;
    figure.caption += own.caption;
  }
}

}  // namespace solidspec::checks
