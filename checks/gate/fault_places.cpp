#include "checks/gate/fault_places.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

#include "solidspec/numbers/triple.hpp"

namespace solidspec::checks {
namespace {

enum class PlacedBy : std::uint8_t {
  points,   ///< The witness's; if it has none, its words.
  facets,   ///< The outlines of its facets, for its points depend on their order or on rounding.
  shell,    ///< The box round the shell, if the witness is at one facet.
  words,    ///< Its message, without numbers that only count lines or facets.
  joint,    ///< The first name in its message.
  pair,     ///< The two parts that its message starts with; its point is only one of many in both.
  operand,  ///< As the mesh clause that its message names.
};

struct FaultKind {
  std::string_view id;  ///< Or its start, with the dot.
  PlacedBy placed_by = PlacedBy::points;
  Worse worse = Worse::different;
};

/// The first that fits counts.
constexpr std::array fault_kinds{
    FaultKind{"face.nondegenerate", PlacedBy::facets}, FaultKind{"face.planar", PlacedBy::facets, Worse::greater},
    FaultKind{"face.simple", PlacedBy::facets},
    // It measures the way to another open edge, which is no size of this fault.
    FaultKind{"solid.closed", PlacedBy::points, Worse::never},

    // The two facets fix the depth, and only the first few witnesses have it.
    FaultKind{"solid.no-self-intersection", PlacedBy::facets, Worse::never},
    FaultKind{"solid.bounds-volume", PlacedBy::shell},
    FaultKind{"solid.wall-thickness", PlacedBy::points, Worse::smaller},
    FaultKind{"boolean.valid-operands", PlacedBy::operand, Worse::never},
    FaultKind{"clearance.valid-solid", PlacedBy::operand, Worse::never},
    FaultKind{"assembly.no-interference", PlacedBy::pair, Worse::greater},
    FaultKind{"robot.revolute-connected", PlacedBy::joint, Worse::greater},
    FaultKind{"robot.prismatic-connected", PlacedBy::joint, Worse::greater},
    FaultKind{"robot.", PlacedBy::words, Worse::never}, FaultKind{"require.", PlacedBy::words, Worse::never},
    FaultKind{"brep.", PlacedBy::points, Worse::greater}, FaultKind{"offset.", PlacedBy::points, Worse::greater},
    FaultKind{"forward.", PlacedBy::points, Worse::greater}, FaultKind{"inverse.", PlacedBy::points, Worse::greater},
    FaultKind{"joints.", PlacedBy::points, Worse::greater}};

FaultKind fault_kind_of(std::string_view id) {
  const auto* const found = std::ranges::find_if(fault_kinds, [&](const FaultKind& each) {
    return each.id.ends_with('.') ? id.starts_with(each.id) : id == each.id;
  });
  return found == fault_kinds.end() ? FaultKind{id} : *found;
}

/// "lines 3 and 7" becomes "lines", and "edge #12" becomes "edge".
std::string without_numbering(std::string_view text) {
  constexpr std::array<std::string_view, 6> counters{"line ", "lines ", "row ", "facet ", "facets ", " #"};
  constexpr std::array<std::string_view, 2> joiners{", ", " and "};
  const auto has_digit_at = [&](std::size_t i) { return i < text.size() && text[i] >= '0' && text[i] <= '9'; };
  std::string kept;
  while (!text.empty()) {
    const auto* const counter =
        has_digit_at(0) ? std::ranges::find_if(counters, [&](std::string_view each) { return kept.ends_with(each); })
                        : counters.end();
    if (counter == counters.end()) {
      kept += text[0];
      text.remove_prefix(1);
      continue;
    }
    kept.resize(kept.rfind(' '));
    while (has_digit_at(0)) {
      text.remove_prefix(1);
      for (const std::string_view joiner : joiners) {
        if (text.starts_with(joiner) && has_digit_at(joiner.size())) text.remove_prefix(joiner.size());
      }
    }
  }
  return kept;
}

std::string_view up_to(std::string_view text, std::string_view end) { return text.substr(0, text.find(end)); }

/// "a and b", in alphabetical order.
std::string pair_in(const vdm::Witness& witness) {
  constexpr std::string_view joiner = " and ";
  const std::string_view names = up_to(witness.message, " share ");
  const std::size_t middle = names.find(joiner);
  if (middle == std::string_view::npos) return std::string(names);
  const auto [first, second] = std::minmax({names.substr(0, middle), names.substr(middle + joiner.size())});
  return std::string(first).append(joiner).append(second);
}

/// The id in "a.stl violates solid.closed: ...".
std::string_view clause_named_in(std::string_view message) {
  constexpr std::string_view verb = " violates ";
  const std::size_t start = message.rfind(verb);
  if (start == std::string_view::npos) return {};
  message.remove_prefix(start + verb.size());
  return message.substr(0, message.find(':'));
}

/// One for each facet comes first. A figure may have added others.
std::span<const vdm::Polyline> placing_outlines(PlacedBy placed_by, const vdm::Witness& witness) {
  const bool has_them = placed_by == PlacedBy::facets || (placed_by == PlacedBy::shell && witness.facets.size() == 1);
  return std::span(witness.outlines).first(has_them ? std::min(witness.facets.size(), witness.outlines.size()) : 0);
}

void tidy_points(std::vector<vdm::Place>& points) {
  std::erase_if(points, [](const vdm::Place& p) { return !std::isfinite(max_norm(Vec3{p})); });
  std::ranges::sort(points);
  points.erase(std::ranges::unique(points).begin(), points.end());
}

vdm::Fault fault_of(const FaultKind& kind, const vdm::Witness& witness, bool with_outlines) {
  vdm::Fault fault{witness.part};
  if (kind.worse != Worse::never && witness.measurement && std::isfinite(*witness.measurement))
    fault.measurement = witness.measurement;
  PlacedBy placed_by = kind.placed_by;
  if (placed_by == PlacedBy::operand) {
    fault.what = clause_named_in(witness.message);
    placed_by = fault_kind_of(fault.what).placed_by;
  }
  if (placed_by == PlacedBy::pair) {
    fault.what = pair_in(witness);
  } else if (placed_by == PlacedBy::joint) {
    fault.what = up_to(witness.message, " has ");
  } else if (placed_by == PlacedBy::words || witness.points.empty()) {
    fault.what = without_numbering(witness.message);
  } else {
    for (const vdm::Polyline& each : placing_outlines(with_outlines ? placed_by : PlacedBy::points, witness))
      fault.points.insert(fault.points.end(), each.begin(), each.end());
    if (fault.points.empty()) fault.points = witness.points;
    tidy_points(fault.points);
  }
  return fault;
}

/// Digits that are ten times finer than the tolerance would only lengthen the report.
void round_points(std::vector<vdm::Place>& points, double tolerance) {
  constexpr double most_exact_decimals = 22;
  if (tolerance == 0) return;
  const double decimals = std::max(0.0, std::ceil(1 - std::log10(tolerance)));
  if (decimals > most_exact_decimals) return;
  const double scale = std::pow(10.0, decimals);
  for (vdm::Place& point : points) {
    for (double& x : point) x = std::round(x * scale) / scale + 0.0;
  }
  tidy_points(points);
}

/// From the fact `size`; 0 if there is none.
double diagonal_of(const vdm::Result& result) {
  const auto size = std::ranges::find(result.facts, "size", &vdm::Fact::name);
  const auto* const sides = size == result.facts.end() ? nullptr : std::get_if<vdm::Fact::List>(&size->value);
  double diagonal = 0;
  for (std::size_t i = 0; sides != nullptr && i < sides->items.size(); ++i) {
    if (const auto* const side = std::get_if<double>(&sides->items[i].value)) diagonal = std::hypot(diagonal, *side);
  }
  return diagonal;
}

}  // namespace

Worse worsening_of(const vdm::Clause& clause) { return fault_kind_of(clause.id).worse; }

bool stops_at_first_fault(const vdm::Clause& clause) {
  return clause.id == "boolean.point-set" || clause.id.starts_with("boolean.same-") ||
         clause.id == "algebra.same-set" || clause.id == "trajectory.collision-free" ||
         clause.id == "trajectory.no-self-collision" || clause.id == "cell.move.collision-free" ||
         clause.id == "cell.move.no-self-collision";
}

std::optional<std::string> unsearched_beside(const vdm::Verdict& verdict) {
  if (verdict.clause.id == "solid.wall-thickness")
    return "each sheet has only its thinnest place as a fault, so a forgiven one can hide a thicker one that is new";
  const auto is_at_an_edge = [](const vdm::Witness& witness) { return witness.facets.size() == 2; };
  if (fault_kind_of(verdict.clause.id).placed_by != PlacedBy::shell ||
      std::ranges::none_of(verdict.witnesses, is_at_an_edge))
    return std::nullopt;
  return "which way whole shells face is not judged while shells pass through each other at a forgiven edge";
}

PlaceTolerance::PlaceTolerance(const vdm::Result& result) : greatest_(share_of_size * diagonal_of(result)) {
  if (greatest_ == 0) {
    for (const vdm::Verdict& verdict : result.verdicts) {
      for (const vdm::Witness& witness : verdict.witnesses) {
        for (const vdm::Place& p : witness.points)
          greatest_ = std::max(greatest_, share_of_coordinates * max_norm(Vec3{p}));
      }
    }
  }
  if (!std::isfinite(greatest_)) greatest_ = 0;
}

double PlaceTolerance::of(const vdm::Fault& fault) const {
  if (fault.points.size() < 2) return fault.points.empty() ? 0 : greatest_;
  Box box;
  for (const vdm::Place& p : fault.points) box.add(Vec3{p});
  return std::min(greatest_, share_of_fault * max_norm(box.size()));
}

std::vector<vdm::Fault> places_of(const vdm::Verdict& verdict, const PlaceTolerance& tolerance) {
  // A domain that knows better than its witnesses has placed them itself.
  if (verdict.faults && verdict.faults->places.size() == verdict.witnesses.size()) return verdict.faults->places;
  const FaultKind kind = fault_kind_of(verdict.clause.id);
  std::vector<vdm::Fault> all;
  all.reserve(verdict.witnesses.size());
  for (const vdm::Witness& witness : verdict.witnesses) {
    vdm::Fault& fault = all.emplace_back(fault_of(kind, witness, true));
    round_points(fault.points, tolerance.of(fault));
  }
  return all;
}

std::vector<vdm::Fault> witnessed_places_of(const vdm::Verdict& verdict) {
  const FaultKind kind = fault_kind_of(verdict.clause.id);
  std::vector<vdm::Fault> all;
  all.reserve(verdict.witnesses.size());
  for (const vdm::Witness& witness : verdict.witnesses) all.emplace_back(fault_of(kind, witness, false)).part.clear();
  return all;
}

bool is_in_part(const vdm::Clause& clause, const vdm::Witness& witness, const std::string& part) {
  if (fault_kind_of(clause.id).placed_by != PlacedBy::pair) return witness.part == part;
  const std::string_view names = up_to(witness.message, " share ");
  return names.starts_with(part + " and ") || names.ends_with(" and " + part);
}

void trim_witnesses(vdm::Verdict& verdict) {
  verdict.witnesses.resize(std::min(verdict.witnesses.size(), vdm::Truth::max_witnesses));
  verdict.witnesses.shrink_to_fit();
  const PlacedBy placed_by = fault_kind_of(verdict.clause.id).placed_by;
  if (placed_by != PlacedBy::facets && placed_by != PlacedBy::shell && placed_by != PlacedBy::operand) return;
  for (vdm::Witness& witness : verdict.witnesses)
    std::erase_if(witness.outlines, [](const vdm::Polyline& each) { return each.size() == 2; });
}

}  // namespace solidspec::checks
