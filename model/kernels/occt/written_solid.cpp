#include "model/kernels/occt/written_solid.hpp"

#include <deque>
#include <map>
#include <set>

#include <Geom_CartesianPoint.hxx>
#include <Geom_Line.hxx>
#include <Geom_Plane.hxx>
#include <Interface_Check.hxx>
#include <StepGeom_Axis2Placement3d.hxx>
#include <StepGeom_CartesianPoint.hxx>
#include <StepGeom_Conic.hxx>
#include <StepGeom_DegenerateToroidalSurface.hxx>
#include <StepGeom_Direction.hxx>
#include <StepGeom_RectangularTrimmedSurface.hxx>
#include <StepGeom_SurfaceCurve.hxx>
#include <StepShape_BrepWithVoids.hxx>
#include <StepShape_EdgeCurve.hxx>
#include <StepShape_EdgeLoop.hxx>
#include <StepShape_FaceBound.hxx>
#include <StepShape_FaceSurface.hxx>
#include <StepShape_FacetedBrepAndBrepWithVoids.hxx>
#include <StepShape_OrientedClosedShell.hxx>
#include <StepShape_OrientedEdge.hxx>
#include <StepShape_OrientedFace.hxx>
#include <StepShape_OrientedOpenShell.hxx>
#include <StepShape_PolyLoop.hxx>
#include <StepShape_VertexLoop.hxx>
#include <StepShape_VertexPoint.hxx>
#include <StepToGeom.hxx>
#include <Transfer_Binder.hxx>

#include "model/kernels/occt/body.hpp"
#include "model/kernels/occt/written_face.hpp"

namespace solidspec::curved::occt::written {
namespace {

using Item = Handle(Standard_Transient);

template <class Kind>
opencascade::handle<Kind> as(const Item& item) {
  return opencascade::handle<Kind>::DownCast(item);
}

/// An entity is missing, or of a kind that is not judged.
struct Unreadable {
  std::string why;
};

/// The translator would take the z axis for a null one.
bool has_null_axis(const Item& placement) {
  const auto frame = as<StepGeom_Axis2Placement3d>(placement);
  return !frame.IsNull() && frame->HasAxis() && !frame->Axis().IsNull() &&
         StepToGeom::MakeDirection(frame->Axis()).IsNull();
}

/// Some exporters give the inner part of a torus a negative major radius.
bool is_lemon(const Item& surface) {
  if (const auto trimmed = as<StepGeom_RectangularTrimmedSurface>(surface)) return is_lemon(trimmed->BasisSurface());
  if (const auto torus = as<StepGeom_DegenerateToroidalSurface>(surface)) return !torus->SelectOuter();
  const auto torus = as<StepGeom_ToroidalSurface>(surface);
  return !torus.IsNull() && torus->MajorRadius() < 0;
}

class SolidReader {
 public:
  SolidReader(const StepData_StepModel& model, const Transfer_TransientProcess& process)
      : model_(model), process_(process) {}

  brep::Boundary read(const Item& item) {
    boundary_.entity = visit(item);
    boundary_.is_solid = item->IsKind(STANDARD_TYPE(StepShape_SolidModel));
    try {
      add_shells(item);
      measure();
    } catch (const Unreadable& unreadable) {
      boundary_.doubt = unreadable.why;
    } catch (const Standard_Failure& failure) {
      boundary_.doubt = std::string("OpenCASCADE cannot evaluate it: ") + failure.GetMessageString();
    }
    for (const auto& [what, entities] : repairs_)
      boundary_.repairs.push_back({what, {entities.begin(), entities.end()}});
    return std::move(boundary_);
  }

 private:
  /// Returns its number, and notes what the kernel did to it.
  brep::Entity visit(const Item& item) {
    if (item.IsNull()) return 0;
    const auto entity = static_cast<brep::Entity>(model_.IdentLabel(item));
    for (auto binder = process_.Find(item); !binder.IsNull(); binder = binder->NextResult()) {
      const auto check = binder->Check();
      const auto note = [&](std::string what) {
        what.erase(0, what.find_first_not_of(' '));
        repairs_[what].insert(entity);
      };
      for (int i = 1; i <= check->NbWarnings(); ++i) note(check->CWarning(i));
      for (int i = 1; i <= check->NbFails(); ++i) note(check->CFail(i));
    }
    return entity;
  }

  template <class Kind>
  opencascade::handle<Kind> needed(const Item& item, const Item& owner, const std::string& what) const {
    if (const auto such = as<Kind>(item)) return such;
    throw Unreadable{"#" + std::to_string(model_.IdentLabel(owner)) + " lacks " + what + " of a kind that is judged"};
  }

  void add_shells(const Item& item) {
    if (const auto face = as<StepShape_Face>(item)) {
      boundary_.shells.push_back({boundary_.entity});
      return add_face(face, false);
    }
    if (!boundary_.is_solid) return add_shell(item, item, false);
    add_shell(needed<StepShape_ManifoldSolidBrep>(item, item, "a boundary")->Outer(), item, false);
    auto voids = as<StepShape_BrepWithVoids>(item) ? as<StepShape_BrepWithVoids>(item)->Voids() : nullptr;
    if (const auto faceted = as<StepShape_FacetedBrepAndBrepWithVoids>(item)) voids = faceted->Voids();
    if (voids.IsNull()) return;
    for (const auto& each : voids->Array1()) add_shell(each.get(), item, true);
  }

  void add_shell(Item item, const Item& owner, bool is_void) {
    boundary_.shells.push_back({visit(item), is_void});
    bool is_reversed = false;
    if (const auto closed = as<StepShape_OrientedClosedShell>(item)) {
      is_reversed = !closed->Orientation();
      item = closed->ClosedShellElement();
    } else if (const auto open = as<StepShape_OrientedOpenShell>(item)) {
      is_reversed = !open->Orientation();
      item = open->OpenShellElement();
    }
    visit(item);
    const auto faces = needed<StepShape_ConnectedFaceSet>(item, owner, "a shell")->CfsFaces();
    if (faces.IsNull()) return;
    for (const auto& each : faces->Array1()) add_face(needed<StepShape_Face>(each, item, "a face"), is_reversed);
  }

  void add_face(Handle(StepShape_Face) item, bool is_reversed) {
    if (const auto oriented = as<StepShape_OrientedFace>(item)) {
      is_reversed = is_reversed == oriented->Orientation();
      item = needed<StepShape_Face>(oriented->FaceElement(), item, "a face");
    }
    brep::Face face{.entity = visit(item), .is_reversed = is_reversed};
    for (int i = 1; !item->Bounds().IsNull() && i <= item->NbBounds(); ++i)
      face.loops.push_back(loop_of(needed<StepShape_FaceBound>(item->BoundsValue(i), item, "a bound")));
    boundary_.shells.back().faces.push_back(std::move(face));
    face_items_.push_back(item);
  }

  brep::Loop loop_of(const Handle(StepShape_FaceBound) & bound) {
    const Item item = bound->Bound();
    brep::Loop loop{visit(item)};
    if (const auto single = as<StepShape_VertexLoop>(item)) {
      loop.vertex = vertex_of(single->LoopVertex(), item);
    } else if (const auto polygon = as<StepShape_PolyLoop>(item)) {
      std::vector<brep::Vertex> corners;
      for (int i = 1; !polygon->Polygon().IsNull() && i <= polygon->NbPolygon(); ++i)
        corners.push_back({visit(polygon->PolygonValue(i)), point_of(polygon->PolygonValue(i), item)});
      for (std::size_t i = 0; i < corners.size(); ++i) {
        const brep::Vertex& after = corners[(i + 1) % corners.size()];
        if (corners[i].point != after.point) loop.uses.push_back(side_between(corners[i], after, loop.entity));
      }
    } else if (const auto edges = needed<StepShape_EdgeLoop>(item, bound, "a loop")->EdgeList()) {
      for (const auto& each : edges->Array1()) loop.uses.push_back(use_of(each.get(), item));
      turn_stray_edges(loop.uses);
    }
    if (!bound->Orientation()) {
      std::ranges::reverse(loop.uses);
      for (brep::EdgeUse& use : loop.uses) use.is_forward = !use.is_forward;
    }
    return loop;
  }

  /// Turns those round that run against the rest, if the loop then joins up.
  void turn_stray_edges(std::vector<brep::EdgeUse>& uses) const {
    const auto vertex = [&](const brep::EdgeUse& use, bool is_end) {
      return boundary_.edges[use.edge].ends[use.is_forward == is_end ? 1 : 0].entity;
    };
    if (uses.empty()) return;
    for (const bool turns_first : {false, true}) {
      std::vector<brep::EdgeUse> turned = uses;
      const brep::Entity first = vertex(uses[0], turns_first);
      brep::Entity at = first;
      for (brep::EdgeUse& use : turned) {
        use.is_turned = vertex(use, false) != at;
        use.is_forward = use.is_forward != use.is_turned;
        at = vertex(use, false) == at ? vertex(use, true) : 0;
      }
      if (at != first) continue;
      uses = std::move(turned);
      return;
    }
  }

  Vec3 point_of(const Item& item, const Item& owner) const {
    const auto point = StepToGeom::MakeCartesianPoint(needed<StepGeom_CartesianPoint>(item, owner, "a point"));
    return to_vec(needed<Geom_CartesianPoint>(point, item, "three coordinates")->Pnt().XYZ());
  }

  brep::Vertex vertex_of(const Item& item, const Item& owner) {
    return {visit(item), point_of(needed<StepShape_VertexPoint>(item, owner, "a vertex")->VertexGeometry(), item)};
  }

  brep::EdgeUse side_between(const brep::Vertex& from, const brep::Vertex& to, brep::Entity loop) {
    const bool is_forward = from.point < to.point;
    const std::array ends = is_forward ? std::array{from, to} : std::array{to, from};
    const auto [known, is_new] = sides_.emplace(std::array{ends[0].point, ends[1].point}, arcs_.size());
    if (is_new) {
      brep::Edge& edge = boundary_.edges.emplace_back(brep::Edge{loop, {loop}, ends});
      const Handle(Geom_Curve) line =
          new Geom_Line(to_point(ends[0].point), gp_Dir(to_point(ends[1].point - ends[0].point).XYZ()));
      arcs_.emplace_back(std::in_place, line, true, edge);
    }
    return {known->second, is_forward};
  }

  brep::EdgeUse use_of(Item item, const Item& owner) {
    bool is_forward = true;
    // Only one is allowed, but some exporters nest two.
    for (int depth = 0; depth < 2 && !as<StepShape_OrientedEdge>(item).IsNull(); ++depth) {
      is_forward = is_forward == as<StepShape_OrientedEdge>(item)->Orientation();
      item = as<StepShape_OrientedEdge>(item)->EdgeElement();
    }
    const auto edge = needed<StepShape_EdgeCurve>(item, owner, "an edge");
    const auto [known, is_new] = edges_.emplace(edge.get(), arcs_.size());
    if (is_new) add_edge(edge);
    return {known->second, is_forward};
  }

  void add_edge(const Handle(StepShape_EdgeCurve) & item) {
    Handle(StepGeom_Curve) curve = item->EdgeGeometry();
    if (const auto on_surfaces = as<StepGeom_SurfaceCurve>(curve)) curve = on_surfaces->Curve3d();
    brep::Edge& edge = boundary_.edges.emplace_back(brep::Edge{
        visit(item), {visit(curve)}, {vertex_of(item->EdgeStart(), item), vertex_of(item->EdgeEnd(), item)}});
    edge.middle = edge.ends[0].point;
    std::optional<Arc>& arc = arcs_.emplace_back();
    const auto conic = as<StepGeom_Conic>(curve);
    try {
      const auto made = StepToGeom::MakeCurve(curve);
      if (made.IsNull()) throw Standard_Failure("it is of a kind that is not judged");
      edge.curve.is_malformed = !conic.IsNull() && has_null_axis(conic->Position().Value());
      arc.emplace(made, item->SameSense(), edge);
    } catch (const Standard_Failure& failure) {
      edge.curve = {edge.curve.entity, !conic.IsNull(), reason_for(failure)};
    }
  }

  static std::string reason_for(const Standard_Failure& failure) {
    const std::string message = failure.GetMessageString();
    return message.empty() ? failure.DynamicType()->Name() : message;
  }

  /// Points of the boundary, spread over its edges.
  std::vector<Vec3> probes_of(const brep::Face& face) const {
    std::vector<Vec3> probes;
    for (const brep::Loop& loop : face.loops) {
      if (loop.vertex) probes.push_back(loop.vertex->point);
      for (const brep::EdgeUse& use : loop.uses) {
        const brep::Edge& edge = boundary_.edges[use.edge];
        probes.insert(probes.end(), {edge.ends[use.is_forward ? 0 : 1].point, edge.middle});
      }
    }
    return probes;
  }

  /// A face of a faceted solid need not name its plane, which is then that of its largest loop.
  Handle(Geom_Surface) plane_of(const brep::Face& face) const {
    Vec3 largest{};
    for (const brep::Loop& loop : face.loops) {
      Vec3 normal{};
      for (const brep::EdgeUse& use : loop.uses) {
        const auto& [from, to] = boundary_.edges[use.edge].ends;
        normal = normal + cross(from.point - face.point, to.point - face.point) * (use.is_forward ? 1 : -1);
      }
      if (length(normal) > length(largest)) largest = normal;
    }
    if (largest == Vec3{}) return nullptr;
    return new Geom_Plane(to_point(face.point), gp_Dir(to_point(largest).XYZ()));
  }

  std::optional<Patch> patch_of(brep::Face& face, const Item& item) {
    const std::vector<Vec3> probes = probes_of(face);
    if (!probes.empty()) face.point = probes[0];
    const auto on_surface = as<StepShape_FaceSurface>(item);
    const Handle(StepGeom_Surface) surface = on_surface.IsNull() ? nullptr : on_surface->FaceGeometry();
    face.surface.entity = on_surface.IsNull() ? face.entity : visit(surface);
    try {
      const Handle(Geom_Surface) made = on_surface.IsNull() ? plane_of(face) : StepToGeom::MakeSurface(surface);
      const auto elementary = as<StepGeom_ElementarySurface>(surface);
      face.surface.is_malformed = !elementary.IsNull() && (made.IsNull() || has_null_axis(elementary->Position()));
      if (made.IsNull()) throw Standard_Failure("it is ill-formed, or of a kind that is not judged");
      const Sheet& sheet =
          sheets_.emplace_back(made, on_surface.IsNull() || on_surface->SameSense(), is_lemon(surface), probes);
      if (probes.empty()) face.point = sheet.at({}).point;
      trace(sheet, boundary_.edges, arcs_, face);
      const Moments moments = moments_of(sheet, face);
      face.area = moments.area;
      return Patch{&face, &sheet, moments};
    } catch (const Standard_Failure& failure) {
      face.surface.doubt = reason_for(failure);
      face.chart = {};
      return std::nullopt;
    }
  }

  /// OpenCASCADE 7.5 may write the vertices of an arc in the wrong order. Both its uses then run against their loops,
  /// and it takes the wrong part of its curve.
  void exchange_stray_vertices() {
    std::map<std::size_t, std::vector<brep::EdgeUse*>> turned;
    for (brep::Shell& shell : boundary_.shells) {
      for (brep::Face& face : shell.faces) {
        for (brep::Loop& loop : face.loops) {
          for (brep::EdgeUse& use : loop.uses) {
            if (use.is_turned) turned[use.edge].push_back(&use);
          }
        }
      }
    }
    for (const auto& [item, number] : edges_) {
      brep::Edge edge = boundary_.edges[number];
      std::optional<Arc>& written = arcs_[number];
      if (!turned.contains(number) || turned[number].size() != 2 || !written) continue;
      std::swap(edge.ends[0], edge.ends[1]);
      const Arc arc(written->curve(), item->SameSense(), edge);
      if (edge.length < 0) continue;
      boundary_.edges[number] = edge;
      written = arc;
      for (brep::EdgeUse* use : turned[number]) use->is_forward = !use->is_forward;
    }
  }

  void measure() {
    exchange_stray_vertices();
    std::vector<std::vector<Patch>> patches;
    auto item = face_items_.begin();
    for (brep::Shell& shell : boundary_.shells) {
      patches.emplace_back();
      for (brep::Face& face : shell.faces) {
        if (const std::optional<Patch> patch = patch_of(face, *item++)) patches.back().push_back(*patch);
      }
    }
    find_pieces(patches, boundary_);
  }

  const StepData_StepModel& model_;
  const Transfer_TransientProcess& process_;
  brep::Boundary boundary_;
  std::vector<std::optional<Arc>> arcs_;  ///< Of each edge.
  std::map<const StepShape_EdgeCurve*, std::size_t> edges_;
  std::map<std::array<Vec3, 2>, std::size_t> sides_;
  std::vector<Item> face_items_;
  std::deque<Sheet> sheets_;
  std::map<std::string, std::set<brep::Entity>> repairs_;
};

}  // namespace

brep::Boundary boundary_of(const Item& item, const StepData_StepModel& model,
                           const Transfer_TransientProcess& process) {
  return SolidReader(model, process).read(item);
}

}  // namespace solidspec::curved::occt::written
