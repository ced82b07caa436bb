#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

#include <fmt/core.h>

#include "formats/compression.hpp"
#include "formats/scene/node_graph.hpp"
#include "formats/scene/object_graph.hpp"
#include "formats/scene/scene_draft.hpp"
#include "formats/scene/three_mf_model.hpp"
#include "formats/scene/xml_reader.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/support/keyword.hpp"

namespace solidspec::formats {
namespace {

/// Quarter turns are exact.
AffineMap turn_about(std::size_t axis, double degrees) {
  const double angle = std::fmod(degrees, 360) * std::numbers::pi / 180;
  const bool is_quarter = std::fmod(degrees, 90) == 0;
  const double cosine = is_quarter ? std::round(std::cos(angle)) : std::cos(angle);
  const double sine = is_quarter ? std::round(std::sin(angle)) : std::sin(angle);
  const std::size_t u = (axis + 1) % 3;
  const std::size_t v = (axis + 2) % 3;
  AffineMap turn;
  turn.rows.at(u)[u] = turn.rows.at(v)[v] = cosine;
  turn.rows.at(u)[v] = -sine;
  turn.rows.at(v)[u] = sine;
  return turn;
}

class AmfReader {
 public:
  explicit AmfReader(std::string_view bytes) : xml_(bytes) {}

  SceneDraft read() {
    if (xml_.name() != "amf") xml_.fail("this is no AMF file: its first element is " + formats::quoted(xml_.name()));
    // An early draft of the standard has "units".
    const std::string unit = xml_.text(xml_.find("unit").value_or(xml_.find("units").value_or("millimeter")));
    SceneDraft scene{{}, {}, unit_named(unit)};
    if (!scene.unit) xml_.fail(fmt::format("{} is no unit of AMF", formats::quoted(unit)));
    xml_.for_each_child([&] {
      if (xml_.name() == "object") {
        read_object();
      } else if (xml_.name() == "constellation") {
        read_constellation();
      } else if (const auto program = metadata("cad")) {
        is_by_slic3r_ = program->starts_with("Slic3r");
      }
    });
    xml_.finish();
    link();
    graph_.expand_into(scene);
    return scene;
  }

 private:
  struct Placed {
    std::size_t constellation;
    std::string id;
    Vec3 shift = {0, 0, 0};
    Vec3 angles = {0, 0, 0};
    Vec3 scale = {1, 1, 1};
  };
  struct Volume {
    std::string name;
    SlicerRole role;
    MeshDraft mesh;
  };

  /// Its text, if the element is metadata of this type.
  std::optional<std::string> metadata(std::string_view type) {
    if (xml_.name() != "metadata" || !is_keyword(xml_.find("type").value_or(""), type)) return std::nullopt;
    return xml_.text(xml_.content());
  }

  /// Which of x, y and z, or of the other three letters, follows `stem` in the element's name.
  std::optional<std::size_t> axis_after(std::string_view stem, std::string_view letters = "xyz") const {
    const std::string_view name = xml_.name();
    const std::size_t axis = letters.find(name.empty() ? ' ' : name.back());
    if (name.size() != stem.size() + 1 || !name.starts_with(stem) || axis == std::string_view::npos) return {};
    return axis;
  }

  ObjectGraph::Node& add_node(std::string_view kind) {
    const std::string id = xml_.text(xml_.find("id").value_or(""));
    // Slic3r numbers its constellation without regard to the objects, so each kind has its own ids.
    auto& ids = kind == "object" ? objects_ : constellations_;
    if (const auto [found, is_new] = ids.try_emplace(id, graph_.nodes.size()); !is_new) found->second = std::nullopt;
    return graph_.nodes.emplace_back(
        ObjectGraph::Node{id.empty() ? std::string(kind) : fmt::format("{} {}", kind, shown_name(id))});
  }

  void read_object() {
    ObjectGraph::Node& node = add_node("object");
    std::vector<Volume> volumes;
    is_curved_ = false;
    xml_.for_each_child([&] {
      if (xml_.name() == "mesh") {
        read_volumes(volumes);
      } else if (const auto name = metadata("name"); name && !name->empty()) {
        node.name = shown_name(*name);
      }
    });
    for (std::size_t i = 0; i < volumes.size(); ++i) {
      auto& [name, role, mesh] = volumes[i];
      const std::string own = name.empty() ? fmt::format("volume {}", i + 1) : name;
      add_in_role(node, {volumes.size() == 1 ? node.name : node.name + "/" + own, std::move(mesh)}, role);
    }
    if (volumes.empty()) node.skipped.push_back({node.name, faceless_reason});
    if (is_curved_) {
      node.refusal = fmt::format("{} has curved triangles (normals or edges), which solidspec does not read",
                                 formats::quoted(node.name));
    }
  }

  /// The volumes of a mesh share its vertices, and each is closed by itself.
  void read_volumes(std::vector<Volume>& volumes) {
    MeshDraft whole;
    const std::size_t first = volumes.size();
    std::vector<std::size_t> ends{0};
    xml_.for_each_child([&] {
      if (xml_.name() == "vertices") {
        xml_.for_each_child([&] {
          is_curved_ = is_curved_ || xml_.name() == "edge";
          if (xml_.name() == "vertex") whole.add_point(read_vertex(), xml_);
        });
      } else if (xml_.name() == "volume" || xml_.name() == "region") {
        volumes.push_back(read_volume(whole));
        ends.push_back(whole.mesh.facet_count());
      } else {
        is_curved_ = is_curved_ || xml_.name() == "edge";
      }
    });
    TriangleRuns runs(whole);
    for (std::size_t i = 1; i < ends.size(); ++i) volumes[first + i - 1].mesh = runs.cut(ends[i - 1], ends[i]);
  }

  Vec3 read_vertex() {
    Vec3 point{};
    std::array<int, 3> given{};
    xml_.for_each_child([&] {
      is_curved_ = is_curved_ || xml_.name() == "normal";
      if (xml_.name() != "coordinates") return;
      xml_.for_each_child([&] {
        if (const auto axis = axis_after("")) {
          point[*axis] = xml_.number(xml_.content(), "a coordinate");
          ++given.at(*axis);
        }
      });
    });
    if (given != std::array{1, 1, 1}) xml_.fail("a vertex must have one each of the coordinates x, y and z");
    return point;
  }

  Volume read_volume(MeshDraft& whole) {
    // The standard lets a volume be a support.
    Volume volume{"", xml_.find("type") == "support" ? SlicerRole::modifier : SlicerRole::part, {}};
    xml_.for_each_child([&] {
      if (xml_.name() == "triangle") {
        whole.add_facet(read_triangle(whole), 0, xml_);
      } else if (const auto name = metadata("name")) {
        volume.name = shown_name(*name);
      } else if (const auto type = metadata("slic3r.volume_type")) {
        volume.role = slicer_role(*type);
      } else if (metadata("slic3r.modifier") == "1" && volume.role == SlicerRole::part) {
        volume.role = SlicerRole::modifier;
      }
    });
    return volume;
  }

  Triangle read_triangle(const MeshDraft& whole) {
    Triangle corners{};
    std::array<int, 3> given{};
    xml_.for_each_child([&] {
      if (const auto i = axis_after("v", "123")) {
        corners.at(*i) = whole.checked_index(xml_.integer(xml_.content(), "a vertex index"), whole.points.size(), xml_);
        ++given.at(*i);
      }
    });
    if (given != std::array{1, 1, 1}) xml_.fail("a triangle must have one each of v1, v2 and v3");
    return corners;
  }

  void read_constellation() {
    add_node("constellation");
    xml_.for_each_child([&] {
      if (xml_.name() != "instance") return;
      Placed& placed = placed_.emplace_back(Placed{graph_.nodes.size() - 1, xml_.text(xml_.get("objectid"))});
      const auto number = [&] { return xml_.number(xml_.content(), "a number"); };
      xml_.for_each_child([&] {
        // Scales and mirrors are Slic3r's addition.
        if (const auto along = axis_after("delta")) {
          placed.shift[*along] = number();
        } else if (const auto about = axis_after("r")) {
          placed.angles[*about] = number();
        } else if (const auto axis = axis_after("scale") ? axis_after("scale") : axis_after("mirror")) {
          placed.scale[*axis] *= number();
        } else if (xml_.name() == "scale") {
          placed.scale = placed.scale * number();
        }
      });
      if (!std::isfinite(sum_norm(placed.scale))) xml_.fail("the scale is beyond the range of doubles");
    });
  }

  /// About x, then y, then z, and then the shift. Slic3r and its descendants write radians in the place of degrees.
  AffineMap placement_of(const Placed& placed) const {
    AffineMap map;
    for (std::size_t axis = 0; axis < 3; ++axis) map.rows.at(axis)[axis] = placed.scale[axis];
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const double angle = placed.angles[axis];
      map = turn_about(axis, is_by_slic3r_ ? std::fmod(angle, 2 * std::numbers::pi) * 180 / std::numbers::pi : angle) *
            map;
    }
    map.translation = exact(placed.shift);
    return map;
  }

  /// What no constellation places stands as it is.
  void link() {
    std::vector<bool> is_placed(graph_.nodes.size());
    for (const Placed& each : placed_) {
      const auto& ids = objects_.contains(each.id) ? objects_ : constellations_;
      const auto found = ids.find(each.id);
      const std::optional<std::size_t> node = found == ids.end() ? std::nullopt : found->second;
      if (!node) {
        throw InputError(fmt::format("{} places the id {}, which {}", graph_.nodes[each.constellation].name,
                                     formats::quoted(each.id), found == ids.end() ? "nothing has" : "several have"));
      }
      graph_.nodes[each.constellation].links.push_back({*node, placement_of(each)});
      is_placed[*node] = true;
    }
    std::vector<std::size_t> reached;
    for (std::size_t node = 0; node < is_placed.size(); ++node) {
      if (is_placed[node]) continue;
      graph_.roots.push_back({node});
      reached.push_back(node);
    }
    for (std::size_t i = 0; i < reached.size(); ++i) {
      for (const ObjectGraph::Link& each : graph_.nodes[reached[i]].links) {
        if (is_placed[each.node]) reached.push_back(each.node);
        is_placed[each.node] = false;
      }
    }
    if (reached.size() < graph_.nodes.size()) throw InputError("the constellations form a cycle");
  }

  XmlReader xml_;
  ObjectGraph graph_;
  /// The node with each id; none if it is not the only one.
  std::map<std::string, std::optional<std::size_t>> objects_;
  std::map<std::string, std::optional<std::size_t>> constellations_;
  std::vector<Placed> placed_;
  bool is_by_slic3r_ = false;
  bool is_curved_ = false;
};

std::vector<std::size_t> amf_members(const ZipArchive& archive) {
  std::vector<std::size_t> members;
  for (std::size_t i = 0; i < archive.names().size(); ++i) {
    const std::string_view name = archive.names()[i];
    if (name.size() >= 4 && is_keyword(name.substr(name.size() - 4), ".amf") && !name.starts_with("__MACOSX/"))
      members.push_back(i);
  }
  return members;
}

}  // namespace

SceneDraft read_amf(const SceneSource& source) {
  if (!is_zip(source.bytes)) return AmfReader(source.bytes).read();
  const ZipArchive archive(source.bytes);
  const std::vector<std::size_t> members =
      archive.names().size() == 1 ? std::vector<std::size_t>{0} : amf_members(archive);
  if (members.size() != 1)
    throw InputError(fmt::format("a zipped AMF file holds one .amf file, but this archive has {}", members.size()));
  const Buffer<char> bytes =
      archive.unpacked_bulk(members[0], unpacking_limit(source.bytes.size(), most_unpacked_bytes));
  return AmfReader({bytes.data(), bytes.size()}).read();
}

bool looks_like_amf(std::string_view bytes) {
  try {
    return is_zip(bytes) ? !amf_members(ZipArchive(bytes)).empty() : has_xml_root(bytes, "amf");
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace solidspec::formats
