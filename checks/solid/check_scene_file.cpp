#include "checks/solid/check_scene_file.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "checks/figure.hpp"
#include "checks/solid/scene_figure.hpp"
#include "checks/solid/stretch.hpp"
#include "geometry/mesh/examination.hpp"
#include "geometry/wall/measures.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/support/parallel.hpp"
#include "solidspec/support/words.hpp"
#include "spec/solid/check_mesh.hpp"
#include "spec/solid/measures.hpp"
#include "spec/solid/wall_thickness.hpp"

namespace solidspec::checks {
namespace scene_objects {

using formats::MeshScene;
using Instances = std::vector<const MeshScene::Instance*>;
using vdm::Verdict;

constexpr std::string_view wall_id = "solid.wall-thickness";
constexpr std::size_t most_notes = 10;

std::uint64_t triangle_count(const solid::Mesh& mesh) { return mesh.corners.size() - 2 * mesh.facet_count(); }

/// What was found in some of the objects.
struct Tally {
  std::vector<Verdict> verdicts;
  solid::Measures measures;
  std::uint64_t facets = 0;
  std::uint64_t vertices = 0;
  std::optional<std::uint64_t> faces = 0;  ///< Of the thesis.
  std::optional<double> planarity;
  std::vector<std::string> notes;
  std::size_t note_count = 0;

  void add(Verdict verdict) { accumulate(verdicts, std::move(verdict)); }

  void add(Tally other) {
    for (Verdict& each : other.verdicts) add(std::move(each));
    measures += other.measures;
    facets += other.facets;
    vertices += other.vertices;
    faces = faces && other.faces ? std::optional(*faces + *other.faces) : std::nullopt;
    planarity = std::max(planarity, other.planarity);
    std::ranges::move(other.notes, std::back_inserter(notes));
    notes.resize(std::min(notes.size(), most_notes));
    note_count += other.note_count;
  }
};

template <class Value>
std::optional<Value> fact_of(const vdm::Result& result, std::string_view name) {
  const auto found = std::ranges::find(result.facts, name, &vdm::Fact::name);
  if (found == result.facts.end() || !std::holds_alternative<Value>(found->value)) return std::nullopt;
  return std::get<Value>(found->value);
}

/// One object with all its instances.
class ObjectJudge {
 public:
  ObjectJudge(const MeshScene::Object& object, const Instances& instances, double unit, const CheckOptions& options)
      : object_(object), instances_(instances), unit_(unit), options_(options) {}

  /// `marked` gets points of witnesses, in the object's own coordinates.
  Tally judge(double greatest_stretch, std::vector<vdm::Place>& marked) const {
    const MeshScene::Instance* const smallest = options_.mesh.min_wall ? smallest_even_instance() : nullptr;
    solid::MeshOptions own = options_.mesh;
    if (own.planarity) *own.planarity /= greatest_stretch;
    own.min_wall = std::nullopt;
    if (smallest != nullptr) own.min_wall = options_.mesh.min_wall.value_or(0) / stretch(*smallest).greatest;

    const solid::Examination found(object_.mesh, own);
    vdm::Result result = solid::check_mesh(found, own, {}, greatest_stretch);
    Tally tally;
    for (Verdict& verdict : result.verdicts) {
      for (std::size_t i = 0; i < std::min(verdict.witnesses.size(), vdm::Truth::max_witnesses); ++i) {
        if (!verdict.witnesses[i].points.empty()) marked.push_back(verdict.witnesses[i].points[0]);
      }
      place(verdict, verdict.clause.id == wall_id && smallest != nullptr ? *smallest : *instances_[0]);
      tally.add(std::move(verdict));
    }
    add_flattened(tally);
    tally.measures = measured(found);
    tally.facets = object_.mesh.facet_count() * instances_.size();
    tally.vertices = object_.mesh.vertices.size() * instances_.size();
    tally.faces = fact_of<std::uint64_t>(result, "faces");
    if (tally.faces) *tally.faces *= instances_.size();
    tally.planarity = fact_of<double>(result, "planarity");
    if (tally.planarity) *tally.planarity *= greatest_stretch;
    for (const std::string& note : result.notes) tally.notes.push_back(object_.name + ": " + note);
    tally.note_count = tally.notes.size();
    return tally;
  }

  /// A placement that scales unevenly changes which walls are thin, so there the placed mesh is judged.
  /// `allowance` is of triangles.
  void judge_uneven_walls(std::uint64_t& allowance, Tally& tally) const {
    std::set<std::array<ExactPoint, 3>> metrics;
    for (const MeshScene::Instance* each : instances_) {
      const AffineMap& map = each->placement;
      if (stretch(*each).even || map.determinant().sign() == 0) continue;
      AffineMap transposed;
      for (std::size_t i = 0; i < 9; ++i) transposed.rows.at(i / 3)[i % 3] = map.rows.at(i % 3)[i / 3];
      if (!metrics.insert((transposed * map).rows).second) continue;
      if (triangle_count(object_.mesh) > allowance) {
        throw formats::InputError(
            fmt::format("for --min-wall, its unevenly scaled instances are past the limit of {} triangles",
                        formats::most_placed_facets));
      }
      allowance -= triangle_count(object_.mesh);
      const solid::Mesh placed = formats::placed_mesh(object_.mesh, map, options_.mesh.planarity);
      solid::MeshOptions asked = options_.mesh;
      if (asked.profile == solid::Profile::thesis) asked.profile = solid::Profile::regular;
      // The placed coordinates are exact, and no longer show how the file rounded the mesh and the placement.
      const double least = options_.mesh.min_wall.value_or(0);
      const double greatest = stretch(*each).greatest;
      const double rounding = solid::wall::rounding_of(object_.mesh.vertices, least / greatest) * greatest;
      asked.min_wall = least * (1 - placement_rounding) - rounding;
      Verdict verdict = verdict_for(solid::check_mesh(placed, asked).verdicts, wall_id);
      for (vdm::Tolerance& tolerance : verdict.tolerances) {
        if (tolerance.name == "rounding") tolerance.value += rounding;
      }
      verdict.tolerances.push_back({"placement_rounding", placement_rounding});
      for (vdm::Witness& witness : verdict.witnesses) {
        if (witness.measurement) reword_wall(witness, 1);
        name(witness, *each);
      }
      tally.add(std::move(verdict));
    }
  }

 private:
  Stretch stretch(const MeshScene::Instance& instance) const { return stretch_of(instance.placement, unit_); }

  /// Its walls are the thinnest.
  const MeshScene::Instance* smallest_even_instance() const {
    const MeshScene::Instance* smallest = nullptr;
    double least = Box::far;
    for (const MeshScene::Instance* each : instances_) {
      if (const double factor = stretch(*each).even.value_or(Box::far); factor < least)
        std::tie(smallest, least) = std::pair(each, factor);
    }
    return smallest;
  }

  void name(vdm::Witness& witness, const MeshScene::Instance& instance) const {
    witness.part = object_.name;
    witness.message.insert(0, object_.name + ": ");
    const bool has_name = !instance.name.empty() && !object_.name.starts_with(instance.name);
    std::string where = has_name ? "placed by " + formats::quoted(instance.name) : "";
    if (instances_.size() > 1) where += fmt::format("{}one of {} instances", has_name ? ", " : "", instances_.size());
    if (!where.empty()) witness.message += " (" + where + ")";
  }

  /// The message of a thin wall has lengths and points, so it is worded anew.
  void reword_wall(vdm::Witness& witness, double factor) const {
    const double thickness = witness.measurement.value_or(0) * factor;
    const double least = options_.mesh.min_wall.value_or(0);
    const bool is_close = fmt::format("{:.4g}", thickness) == fmt::format("{:.4g}", least);
    witness.measurement = thickness;
    witness.message = fmt::format(
        "the wall between facets {} {}", fmt::join(witness.facets, " and "),
        thickness == 0 ? "runs out to a feather edge; blunt it"
                       : fmt::format("is {:.{}g} thick, less than {}", thickness, is_close ? 16 : 4, least));
  }

  /// From the object's own coordinates into the scene's.
  void place(Verdict& verdict, const MeshScene::Instance& instance) const {
    const bool is_wall = verdict.clause.id == wall_id;
    if (verdict.witnesses.empty() && verdict.tolerances.empty() && !is_wall) return;
    const Stretch by = stretch(instance);
    const auto move = [&](vdm::Place& point) { point = nearest(instance.placement(exact(Vec3{point}))).at; };
    for (std::size_t i = 0; i < verdict.witnesses.size(); ++i) {
      vdm::Witness& witness = verdict.witnesses[i];
      if (options_.figure_budgets[1] > 0) add_outlines(object_.mesh, witness, i);
      std::ranges::for_each(witness.points, move);
      for (vdm::Polyline& outline : witness.outlines) std::ranges::for_each(outline, move);
      if (is_wall && witness.measurement) {
        reword_wall(witness, by.greatest);
      } else if (witness.measurement && by.even != 1) {
        witness.message += ", in the object's own coordinates";
        if (by.even) witness.message += fmt::format(", which makes {:.3g} as placed", *witness.measurement *= *by.even);
        if (by.even && witness.tolerance) *witness.tolerance *= *by.even;
      }
      name(witness, instance);
    }
    for (vdm::Tolerance& each : verdict.tolerances) {
      if (is_wall || each.name == "planarity") each.value *= by.greatest;
    }
    if (is_wall && by.is_rounded) verdict.tolerances.push_back({"placement_rounding", placement_rounding});
  }

  /// Any other placement keeps every clause as it is in the object's own coordinates.
  void add_flattened(Tally& tally) const {
    vdm::Truth has_volume;
    for (const MeshScene::Instance* each : instances_) {
      if (each->placement.determinant().sign() != 0) continue;
      has_volume.add_fault([&] {
        vdm::Witness witness{"its placement has the determinant 0, and flattens it",
                             {nearest(each->placement(object_.mesh.vertices.exact(0))).at}};
        name(witness, *each);
        return witness;
      });
    }
    if (has_volume) return;
    tally.add(vdm::verdict(verdict_for(tally.verdicts, "solid.bounds-volume").clause, has_volume));
    if (options_.mesh.min_wall) tally.add(vdm::blocked(solid::wall_thickness_clause(), {"solid.bounds-volume"}));
  }

  solid::Measures measured(const solid::Examination& found) const {
    // Instances that differ only by a translation are measured once if they follow each other.
    Instances sorted = instances_;
    std::ranges::sort(sorted, [](const auto* a, const auto* b) { return a->placement.rows < b->placement.rows; });
    solid::InstanceMeasures measurer(found);
    solid::Measures all;
    for (const MeshScene::Instance* each : sorted) all += measurer.placed(each->placement);
    return all;
  }

  const MeshScene::Object& object_;
  const Instances& instances_;
  double unit_;
  const CheckOptions& options_;
};

void require_measurable(const MeshScene& scene, const std::vector<Instances>& instances) {
  std::uint64_t total = 0;
  for (std::size_t i = 0; i < instances.size(); ++i) {
    const auto is_before = [](const AffineMap* a, const AffineMap* b) { return a->rows < b->rows; };
    std::set<const AffineMap*, decltype(is_before)> distinct;
    for (const MeshScene::Instance* each : instances[i]) distinct.insert(&each->placement);
    total += distinct.size() * triangle_count(scene.objects[i].mesh);
  }
  if (total > most_measured_triangles) {
    throw formats::InputError(fmt::format("its differently turned instances have {} triangles, past the limit of {}",
                                          total, most_measured_triangles));
  }
}

/// By halves: the threads share the work, and no witness is copied more often than the logarithm of the count.
Tally tally_of(std::size_t begin, std::size_t end, FunctionRef<Tally(std::size_t)> judge) {
  Tally first;
  if (end - begin == 1) {
    isolated([&] { first = judge(begin); });
    return first;
  }
  const std::size_t middle = begin + (end - begin) / 2;
  Tally second;
  in_parallel([&] { first = tally_of(begin, middle, judge); }, [&] { second = tally_of(middle, end, judge); });
  first.add(std::move(second));
  return first;
}

vdm::Result as_result(Tally all, solid::Profile profile) {
  vdm::Result result{
      .name = {},
      .verdicts = std::move(all.verdicts),
      .facts = {{"profile", std::string(name(profile))}, {"facets", all.facets}, {"vertices", all.vertices}},
      .notes = std::move(all.notes)};
  if (all.note_count > result.notes.size())
    result.notes.push_back(counted(all.note_count - result.notes.size(), "more note") + " on other objects left out");
  if (profile == solid::Profile::thesis)
    result.facts.push_back(all.faces ? vdm::Fact{"faces", *all.faces} : vdm::Fact{"faces", {}});
  add_facts(all.measures, result);
  if (all.planarity) result.facts.push_back({"planarity", *all.planarity});
  return result;
}

}  // namespace scene_objects

std::vector<double> greatest_stretches(const formats::MeshScene& scene, double unit) {
  std::vector<double> greatest(scene.objects.size());
  for (const auto& [object, name, map] : scene.instances) {
    const double size = std::max(1.0, scene.objects[object].mesh.vertices.bounds().magnitude());
    for (std::size_t i = 0; i < 3; ++i) {
      if (!std::isfinite(sum_norm(nearest(map.rows.at(i))) * size + std::abs(map.translation[i].nearest()))) {
        throw formats::InputError(fmt::format("a placement takes {} beyond the range of doubles",
                                              formats::quoted(scene.objects[object].name)));
      }
    }
    greatest[object] = std::max(greatest[object], stretch_of(map, unit).greatest);
  }
  std::ranges::replace(greatest, 0.0, 1.0);
  return greatest;
}

vdm::Result check_objects(const formats::MeshScene& scene, double unit, const CheckOptions& options) {
  using namespace scene_objects;
  const std::size_t count = scene.objects.size();
  const std::vector<double> stretches = greatest_stretches(scene, unit);
  std::vector<Instances> instances(count);
  for (const MeshScene::Instance& each : scene.instances) instances[each.object].push_back(&each);
  // Witnesses lie in the first instance. A baseline knows them by place, so the file's order must not choose it.
  const auto is_before = [](const MeshScene::Instance* a, const MeshScene::Instance* b) {
    return std::tie(a->placement.translation, a->placement.rows) <
           std::tie(b->placement.translation, b->placement.rows);
  };
  for (Instances& own : instances) std::iter_swap(own.begin(), std::ranges::min_element(own, is_before));
  require_measurable(scene, instances);
  const auto judge_of = [&](std::size_t i) { return ObjectJudge(scene.objects[i], instances[i], unit, options); };
  std::vector<std::vector<vdm::Place>> marked(count);
  Tally all = tally_of(0, count, [&](std::size_t i) { return judge_of(i).judge(stretches[i], marked[i]); });
  std::uint64_t allowance = formats::most_placed_facets;
  for (std::size_t i = 0; options.mesh.min_wall && i < count; ++i) judge_of(i).judge_uneven_walls(allowance, all);
  vdm::Result result = as_result(std::move(all), options.mesh.profile);
  if (const std::size_t budget = options.figure_budgets.at(outcome(result) == vdm::Outcome::holds ? 0 : 1))
    result.figure = std::make_shared<const vdm::Figure>(draw_scene(scene, marked, budget));
  return result;
}

}  // namespace solidspec::checks
