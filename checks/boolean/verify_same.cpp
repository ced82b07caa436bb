#include "checks/boolean/verify_same.hpp"

#include <fmt/format.h>

#include "checks/boolean/input_digest.hpp"
#include "checks/boolean/operand_files.hpp"
#include "checks/figure.hpp"
#include "checks/generators/soup.hpp"
#include "checks/guarded.hpp"
#include "spec/boolean/same.hpp"
#include "spec/solid/check_mesh.hpp"

namespace solidspec::checks {
namespace {

/// The distance to an empty surface is no number.
vdm::Fact distance_fact(std::string name, double distance) {
  return std::isfinite(distance) ? vdm::Fact{std::move(name), distance} : vdm::Fact{std::move(name), {}};
}

vdm::Fact place_fact(std::string name, const Vec3& p) {
  return {std::move(name), vdm::Fact::List{{{"", p[0]}, {"", p[1]}, {"", p[2]}}}};
}

bool has_greatest_change(const solid::Sameness& judged) {
  const double distance = judged.one_ways[judged.farther()].distance;
  return distance > 0 && std::isfinite(distance);
}

std::vector<vdm::Fact> deviation_facts(const solid::Sameness& judged) {
  const auto& [from_a, from_result] = judged.one_ways;
  const deviation::OneWay& farther = judged.one_ways[judged.farther()];
  std::vector<vdm::Fact> facts{distance_fact("deviation", farther.distance),
                               distance_fact("deviation_at_least", std::max(from_a.lower, from_result.lower)),
                               distance_fact("deviation_at_most", std::max(from_a.upper, from_result.upper)),
                               distance_fact("a_to_result", from_a.distance),
                               distance_fact("result_to_a", from_result.distance)};
  if (has_greatest_change(judged)) {
    const bool is_from_a = judged.farther() == 0;
    facts.push_back(
        {"greatest_change", vdm::Fact::Record{{place_fact("on_a", is_from_a ? farther.from : farther.to),
                                               place_fact("on_result", is_from_a ? farther.to : farther.from)}}});
  }
  facts.push_back({"tolerance", judged.tolerance});
  return facts;
}

/// A change that passes has no witness to mark it, and is mostly too small to see. So it gets a bead that shows
/// through.
void mark_greatest_change(const deviation::OneWay& way, const Box& bounds, vdm::Figure& figure) {
  const solid::Mesh bead = shapes::to_mesh(shapes::octahedron({}, 1));
  vdm::Figure::Body body = simplified_body({"greatest change", &bead}, {}, figure_budget);
  const double radius = max_norm(bounds.high * 0.025 - bounds.low * 0.025);
  for (vdm::Place& p : body.points) p = (way.from + Vec3{p} * radius).at;
  body.look = vdm::Figure::Look::fault;
  figure.bodies.push_back(std::move(body));
}

vdm::Figure draw_revisions(const std::string& a_path, std::span<const solid::Solid> solids,
                           const solid::Sameness& judged, vdm::Result& result) {
  vdm::Figure figure = draw({{"result", &solids[1].mesh()}, {a_path, &solids[0].mesh()}}, result.verdicts);
  if (!has_greatest_change(judged)) return figure;
  const deviation::OneWay& way = judged.one_ways[judged.farther()];
  if (judged.verdicts[0].holds()) mark_greatest_change(way, solids[0].mesh().vertices.bounds(), figure);
  figure.caption += fmt::format("The greatest change is {:.3g}, at ({:.6g}) on {}. ", way.distance,
                                fmt::join(way.from.at, ", "), judged.farther() == 0 ? a_path : "the result");
  return figure;
}

struct Compared {
  std::vector<solid::Solid> solids;
  solid::Sameness judged = {};
  std::optional<double> finer = {};  ///< A deflection that may decide what these facets leave open.
};

/// Facets stand for curved solids, to within `error` for both together. So a clause is violated only if it is with that
/// much more tolerance, and holds only if it does with that much less. True if that leaves one open.
bool judge_facets(double tolerance, double error, Compared& pair) {
  const auto judged_at = [&](double distance) { return solid::judge_same(pair.solids[0], pair.solids[1], {distance}); };
  pair.judged = judged_at(tolerance + error);
  pair.judged.tolerance = tolerance;
  const solid::Sameness strictly = tolerance >= error ? judged_at(tolerance - error) : solid::Sameness();
  bool is_open = false;
  for (vdm::Verdict& verdict : pair.judged.verdicts) {
    if (!verdict.holds()) continue;
    if (const vdm::Verdict* const strict = find_verdict(strictly.verdicts, verdict.clause.id);
        strict != nullptr && strict->holds()) {
      verdict = *strict;
      continue;
    }
    is_open = true;
    verdict.status = vdm::Status::undecided;
    verdict.witnesses = {{.message = fmt::format("the facets may be off by {:.3g}, which is too much to tell: give a "
                                                 "smaller --deflection or a larger --tolerance",
                                                 error),
                          .tolerance = tolerance}};
  }
  return is_open;
}

Compared read_and_judged(const BooleanRequest& request, const std::string& result_path, vdm::Result& result) {
  // Of the diagonal. Finer facets than this would be millions.
  constexpr double finest_share = 1e-5;
  const std::vector<Operand> read = read_operands({request.operands.at(0), result_path}, request, result, true);
  Compared pair{solids_of(read, result)};
  const double error = read[0].deflection + read[1].deflection;
  if (error == 0) {
    pair.judged = solid::judge_same(pair.solids[0], pair.solids[1], {request.tolerance});
  } else if (!request.tolerance) {
    pair.judged = solid::judge_same(pair.solids[0], pair.solids[1], {2 * error});
    pair.judged.notes.push_back(fmt::format(
        "the default tolerance {:.3g} allows for those facets; give --tolerance to see smaller changes", 2 * error));
  } else if (judge_facets(*request.tolerance, error, pair) && !request.deflection &&
             ids_of_violated(pair.judged.verdicts).empty()) {
    Box box = pair.solids[0].mesh().vertices.bounds();
    box.add(pair.solids[1].mesh().vertices.bounds());
    const double wanted = std::max(*request.tolerance / 32, finest_share * length(box.size()));
    if (wanted < error / 4) pair.finer = wanted;
  }
  return pair;
}

void compare_files(BooleanRequest request, const std::string& result_path, vdm::Result& result) {
  Compared pair = read_and_judged(request, result_path, result);
  if (pair.finer) {
    request.deflection = pair.finer;
    result.notes.clear();
    pair = read_and_judged(request, result_path, result);
  }
  const std::vector<solid::Solid>& solids = pair.solids;
  solid::Sameness& judged = pair.judged;
  for (vdm::Verdict& verdict : judged.verdicts)
    record_inputs(verdict, fmt::format("same {:.6g}", judged.tolerance), solids);

  result.verdicts = judged.verdicts;
  result.skipped = judged.skipped;
  result.facts = deviation_facts(judged);
  solid::add_volume(solids[1].examination(), result);
  result.facts.push_back({"profile", std::string(request.by_winding ? "winding" : name(request.mesh.profile))});
  std::ranges::copy(judged.notes, std::back_inserter(result.notes));
  if (request.by_winding) {
    for (const vdm::Verdict& each : solids[1].verdicts()) {
      result.skipped.push_back(
          {each.clause.id, fmt::format("{}--profile winding does not ask for it",
                                       each.status == vdm::Status::violated ? "violated, but " : "")});
    }
  } else {
    std::ranges::copy(solids[1].verdicts(), std::back_inserter(result.verdicts));
    if (!solids[0].is_valid() && !solids[1].is_valid())
      result.notes.emplace_back("A is no valid solid either; with --profile winding, only the comparison decides");
  }
  if (request.draws)
    result.figure = std::make_shared<const vdm::Figure>(draw_revisions(request.operands[0], solids, judged, result));
}

}  // namespace

vdm::Result verify_same(const BooleanRequest& request, const std::string& result_path) {
  return guarded(result_path, [&](vdm::Result& result) { compare_files(request, result_path, result); });
}

}  // namespace solidspec::checks
