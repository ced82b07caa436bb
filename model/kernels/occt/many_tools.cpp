#include "model/kernels/occt/many_tools.hpp"

#include <BRepAlgoAPI_BooleanOperation.hxx>
#include <BRepBndLib.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopTools_MapOfShape.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Iterator.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Solid.hxx>

#include "geometry/search/box_clusters.hpp"
#include "model/kernels/occt/body.hpp"

namespace solidspec::curved::occt {
namespace {

using ToolGroup = std::vector<TopoDS_Shape>;

/// With fewer solids, one Boolean is as quick.
constexpr int fewest_tools = 32;
/// The kernel is quickest for each tool on about so many.
constexpr std::size_t tools_in_a_batch = 12;

Box padded_box(const TopoDS_Shape& solid) {
  Bnd_Box box;
  BRepBndLib::Add(solid, box, false);
  box.Enlarge(10 * Precision::Confusion());
  return {to_vec(box.CornerMin().XYZ()), to_vec(box.CornerMax().XYZ())};
}

std::vector<ToolGroup> groups_apart(const TopTools_ListOfShape& solids) {
  const ToolGroup all(solids.begin(), solids.end());
  std::vector<Box> boxes(all.size());
  std::ranges::transform(all, boxes.begin(), padded_box);
  std::vector<ToolGroup> groups;
  for (const std::vector<std::uint32_t>& cluster : box_clusters(boxes)) {
    ToolGroup& group = groups.emplace_back();
    for (const std::uint32_t i : cluster) group.push_back(all[i]);
  }
  return groups;
}

TopTools_ListOfShape listed(std::span<const ToolGroup> groups) {
  TopTools_ListOfShape list;
  for (const ToolGroup& group : groups) {
    for (const TopoDS_Shape& solid : group) list.Append(solid);
  }
  return list;
}

/// Null unless there is just one.
TopoDS_Shape only(TopAbs_ShapeEnum kind, const TopoDS_Shape& shape) {
  TopExp_Explorer each(shape, kind);
  const TopoDS_Shape first = each.More() ? each.Current() : TopoDS_Shape();
  if (each.More()) each.Next();
  return each.More() ? TopoDS_Shape() : first;
}

/// A solid of one shell, and what tools have made of it.
class Perforation {
 public:
  Perforation(BOPAlgo_Operation operation, const TopoDS_Shape& base) : operation_(operation) {
    base_.Append(base);
    TopExp::MapShapes(base, TopAbs_FACE, faces_);
    TopExp::MapShapes(base, TopAbs_EDGE, edges_);
  }

  /// Returns the groups that do more than make holes in faces, and so were not applied.
  std::vector<ToolGroup> apply(std::span<const ToolGroup> groups) {
    const std::size_t size = std::max(tools_in_a_batch, static_cast<std::size_t>(faces_.Size()) / 2);
    std::vector<ToolGroup> left;
    for (std::size_t i = 0; i < groups.size(); i += size)
      apply_or_halve(groups.subspan(i, std::min(size, groups.size() - i)), left);
    return left;
  }

  TopoDS_Shape result() const {
    const BRep_Builder builder;
    ToolGroup remade;
    for (int i = 1; i <= faces_.Size(); ++i) {
      TopoDS_Shape& face = remade.emplace_back(faces_(i).EmptyCopied());
      for (TopoDS_Iterator wire(faces_(i)); wire.More(); wire.Next()) builder.Add(face, wire.Value());
    }
    for (const auto& [face, wire] : made_.holes) builder.Add(remade[face], wire);
    TopoDS_Shell shell;
    builder.MakeShell(shell);
    for (const TopoDS_Shape& face : remade) builder.Add(shell, face);
    for (const TopoDS_Shape& face : made_.faces) builder.Add(shell, face);
    shell.Closed(true);
    TopoDS_Solid solid;
    builder.MakeSolid(solid);
    builder.Add(solid, shell);
    return solid;
  }

 private:
  struct Additions {
    std::vector<std::pair<std::size_t, TopoDS_Shape>> holes;  ///< With the place of the face.
    ToolGroup faces;
  };

  void apply_or_halve(std::span<const ToolGroup> groups, std::vector<ToolGroup>& left) {
    if (const std::optional<Additions> more = additions_by(groups)) {
      made_.holes.insert(made_.holes.end(), more->holes.begin(), more->holes.end());
      made_.faces.insert(made_.faces.end(), more->faces.begin(), more->faces.end());
    } else if (groups.size() == 1) {
      left.push_back(groups[0]);
    } else {
      apply_or_halve(groups.first(groups.size() / 2), left);
      apply_or_halve(groups.subspan(groups.size() / 2), left);
    }
  }

  std::optional<Additions> additions_by(std::span<const ToolGroup> groups) const {
    BRepAlgoAPI_BooleanOperation algorithm;
    algorithm.SetArguments(base_);
    algorithm.SetTools(listed(groups));
    algorithm.SetOperation(operation_);
    algorithm.SetNonDestructive(true);
    algorithm.Build();
    if (!algorithm.IsDone() || only(TopAbs_SHELL, algorithm.Shape()).IsNull()) return std::nullopt;
    TopTools_IndexedMapOfShape all;
    TopExp::MapShapes(algorithm.Shape(), TopAbs_FACE, all);
    Additions more;
    TopTools_MapOfShape images;
    for (int i = 1; i <= faces_.Size(); ++i) {
      const TopTools_ListOfShape& modified = algorithm.Modified(faces_(i));
      const int place = all.FindIndex(modified.IsEmpty() ? faces_(i) : modified.First());
      if (modified.Size() > 1 || place == 0 || !images.Add(all(place)) || !add_holes(i, all(place), more))
        return std::nullopt;
    }
    for (int i = 1; i <= all.Size(); ++i) {
      if (!images.Contains(all(i))) more.faces.push_back(all(i));
    }
    return more;
  }

  /// False unless the image is the face with further holes.
  bool add_holes(int number, const TopoDS_Shape& image, Additions& more) const {
    const TopoDS_Shape& face = faces_(number);
    TopLoc_Location place;
    TopLoc_Location other_place;
    if (image.Orientation() != face.Orientation() ||
        BRep_Tool::Surface(TopoDS::Face(image), place) != BRep_Tool::Surface(TopoDS::Face(face), other_place) ||
        place != other_place)
      return false;
    int missing = 0;
    for (TopExp_Explorer edge(face, TopAbs_EDGE); edge.More(); edge.Next()) ++missing;
    for (TopoDS_Iterator wire(image); wire.More(); wire.Next()) {
      int kept = 0;
      int fresh = 0;
      for (TopoDS_Iterator edge(wire.Value()); edge.More(); edge.Next())
        ++(edges_.Contains(edge.Value()) ? kept : fresh);
      if (kept > 0 && fresh > 0) return false;
      if (fresh > 0) more.holes.emplace_back(number - 1, wire.Value());
      missing -= kept;
    }
    return missing == 0;
  }

  BOPAlgo_Operation operation_;
  TopTools_ListOfShape base_;
  TopTools_IndexedMapOfShape faces_;
  TopTools_IndexedMapOfShape edges_;
  Additions made_;
};

TopoDS_Shape fused_cluster(ToolGroup solids) {
  if (solids.size() == 1) return solids[0];
  if (std::ssize(solids) > fewest_tools) {
    // The largest is likely to be what the others stand on.
    std::vector<double> sizes(solids.size());
    std::ranges::transform(solids, sizes.begin(), [](const auto& each) { return length(padded_box(each).size()); });
    std::iter_swap(solids.begin(), solids.begin() + (std::ranges::max_element(sizes) - sizes.begin()));
  }
  TopTools_ListOfShape others = listed({&solids, 1});
  TopTools_ListOfShape first;
  first.Append(others.First());
  others.RemoveFirst();
  return with_tools(BOPAlgo_FUSE, first, others);
}

}  // namespace

TopoDS_Shape fused(const TopTools_ListOfShape& solids) {
  TopoDS_Compound all;
  BRep_Builder().MakeCompound(all);
  for (const ToolGroup& group : groups_apart(solids)) BRep_Builder().Add(all, fused_cluster(group));
  return all;
}

TopoDS_Shape with_tools(BOPAlgo_Operation operation, const TopTools_ListOfShape& first,
                        const TopTools_ListOfShape& tools) {
  if (tools.Size() < fewest_tools || first.Size() > 1 || only(TopAbs_SHELL, first.First()).IsNull())
    return boolean_of(operation, first, tools);
  const std::vector<ToolGroup> groups = groups_apart(tools);
  if (std::ssize(groups) < fewest_tools) return boolean_of(operation, first, tools);
  Perforation perforation(operation, first.First());
  const std::vector<ToolGroup> left = perforation.apply(groups);
  if (left.empty()) return perforation.result();
  if (left.size() > groups.size() / 2) return boolean_of(operation, first, tools);
  // Notches and the like go first, while the faces are still simple.
  const TopoDS_Shape notched = boolean_of(operation, first, listed(left));
  if (!only(TopAbs_SHELL, notched).IsNull()) {
    TopTools_MapOfShape done;
    for (const ToolGroup& group : left) done.Add(group[0]);
    std::vector<ToolGroup> rest = groups;
    std::erase_if(rest, [&](const ToolGroup& group) { return done.Contains(group[0]); });
    Perforation again(operation, only(TopAbs_SOLID, notched));
    if (again.apply(rest).empty()) return again.result();
  }
  return boolean_of(operation, first, tools);
}

}  // namespace solidspec::curved::occt
