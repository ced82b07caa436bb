#include "model/kernels/occt/ray_classifier.hpp"

#include <array>
#include <cmath>
#include <map>

#include <BRepBndLib.hxx>
#include <BRep_Tool.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <gp_Lin.hxx>

namespace solidspec::curved::occt {

RayClassifier::RayClassifier(const TopoDS_Shape& solid)
    : tolerance_(std::max(Precision::Confusion(), BRep_Tool::MaxTolerance(solid, TopAbs_VERTEX))) {
  for (TopExp_Explorer each(solid, TopAbs_FACE); each.More(); each.Next()) {
    Target& target = targets_.emplace_back(Target{TopoDS::Face(each.Current())});
    BRepBndLib::Add(target.face, target.box, false);
    whole_.Add(target.box);
  }
}

std::optional<bool> RayClassifier::contains(const gp_Pnt& p) {
  if (whole_.IsOut(p)) return false;
  // None is along an axis or a diagonal, where edges tend to lie.
  static const std::array<gp_Dir, 3> ways{{{0.83, 0.47, 0.13}, {-0.41, 0.89, 0.19}, {0.23, -0.11, 0.97}}};
  const double size = whole_.IsOpen() ? 0 : std::sqrt(whole_.SquareExtent());
  // Short rays come first, since a hit on a face with many holes is slow to place.
  for (int step = 7; step >= 0; --step) {
    const double reach = std::ldexp(size, -2 * step);
    Bnd_Box round;
    round.Add(p);
    round.Enlarge(reach);
    std::vector<Target*> near;
    for (Target& each : targets_) {
      if (!each.box.IsOut(round)) near.push_back(&each);
    }
    std::map<TopAbs_State, int> votes;
    for (const gp_Dir& way : ways) {
      for (const gp_Dir& each : {way, way.Reversed()}) ++votes[start_of({p, each}, reach, near)];
    }
    if (votes[TopAbs_ON] > 0 || (votes[TopAbs_IN] > 0 && votes[TopAbs_OUT] > 0)) break;
    if (votes[TopAbs_IN] + votes[TopAbs_OUT] >= 2) return votes[TopAbs_IN] > 0;
  }
  return std::nullopt;
}

TopAbs_State RayClassifier::start_of(const gp_Lin& ray, double reach, const std::vector<Target*>& near) const {
  // A slanting ray has a longer way than the tolerance to a face that is that near.
  const double margin = 3 * tolerance_;
  std::multimap<double, TopAbs_State> hits;
  for (Target* target : near) {
    auto& intersector = target->intersector;
    if (!intersector) intersector = std::make_unique<IntCurvesFace_Intersector>(target->face, Precision::Confusion());
    intersector->Perform(ray, -margin, reach);
    if (!intersector->IsDone() || intersector->IsParallel()) return TopAbs_UNKNOWN;
    for (int i = 1; i <= intersector->NbPnt(); ++i) {
      const IntCurveSurface_TransitionOnCurve way = intersector->Transition(i);
      const bool is_clean = intersector->State(i) == TopAbs_IN && way != IntCurveSurface_Tangent;
      const TopAbs_State behind = way == IntCurveSurface_Out ? TopAbs_IN : TopAbs_OUT;
      hits.emplace(intersector->WParameter(i), is_clean ? behind : TopAbs_UNKNOWN);
    }
  }
  if (hits.empty()) return TopAbs_UNKNOWN;
  const auto& [distance, state] = *hits.begin();
  if (distance <= margin) return TopAbs_ON;
  return hits.size() == 1 || std::next(hits.begin())->first > distance + margin ? state : TopAbs_UNKNOWN;
}

}  // namespace solidspec::curved::occt
