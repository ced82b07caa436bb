#include "formats/scene/collada_geometry.hpp"

#include "geometry/region_triangulation.hpp"

namespace solidspec::formats::collada {
namespace {

const XmlElement& mesh_of(const XmlElement& geometry) {
  for (const XmlElement* child : children_of(geometry)) {
    const std::string_view tag = tag_of(*child);
    if (tag == "spline" || tag == "brep")
      fail_at(*child, "splines and B-reps are not read; export the shape as a mesh");
    if (tag == "convex_mesh" && !attribute_of(*child, "convex_hull_of").empty())
      fail_at(*child, "convex_hull_of is not read; export the hull as a mesh");
    if (tag == "mesh" || tag == "convex_mesh") return *child;
  }
  fail_at(geometry, "it has no <mesh>");
}

void append_positions(Document& document, const XmlElement& vertices, Buffer<Vec3>& points) {
  const std::vector<double> values = document.table(required_input(vertices, "POSITION"), 3);
  MeshDraft::require_within(points.size() + values.size() / 3, most_vertices, "vertices", At{vertices});
  for (std::size_t i = 0; i < values.size(); i += 3) points.push_back({values[i], values[i + 1], values[i + 2]});
}

/// Triangles that run the way of the first loop and tile what it encloses outside the others. None if the loops cross
/// or touch, or a hole is not inside.
std::vector<Triangle> tiled(std::span<const std::vector<VertexId>> loops, std::span<const Vec3> points) {
  Buffer<Vec3> own;
  std::vector<VertexId> originals;
  std::vector<std::vector<VertexId>> rings;
  for (const std::vector<VertexId>& loop : loops) {
    std::vector<VertexId>& ring = rings.emplace_back();
    for (std::size_t i = 0; i < loop.size(); ++i) {
      if (points[loop[i]] == points[loop[(i + 1) % loop.size()]]) continue;
      ring.push_back(static_cast<VertexId>(own.size()));
      own.push_back(points[loop[i]]);
      originals.push_back(loop[i]);
    }
    if (ring.size() < 3) return {};
  }
  Buffer<Vec3> sorted = own;
  std::ranges::sort(sorted);
  if (std::ranges::adjacent_find(sorted) != sorted.end()) return {};

  const Vertices vertices(std::move(own));
  ExactPoint normal{0, 0, 0};
  for_each_in_fan(rings[0], [&](const Triangle& t) { normal = normal + vertices.normal(t); });
  if (normal == ExactPoint{0, 0, 0}) return {};
  const std::size_t axis = dominant_axis(rough_direction(normal));
  std::vector<Triangle> triangles;
  // By Euler's formula, the count is another if a hole lies outside or in another hole.
  if (!triangulate_region(vertices, rings, axis, triangles) ||
      triangles.size() != originals.size() + 2 * rings.size() - 4)
    return {};
  const bool is_reversed = vertices.normal(triangles[0])[axis].sign() != normal[axis].sign();
  for (Triangle& t : triangles) {
    if (is_reversed) std::swap(t[1], t[2]);
    for (VertexId& corner : t) corner = originals[corner];
  }
  return triangles;
}

class MeshReader {
 public:
  MeshReader(Document& document, const XmlElement& mesh) : document_(document) {
    const std::vector<const XmlElement*> parts = children_of(mesh);
    document_.allowance().spend(parts.size(), At{mesh});
    for (const XmlElement* part : parts) {
      const std::string_view tag = tag_of(*part);
      if (tag == "lines" || tag == "linestrips") {
        note_lines();
      } else if (tag == "triangles" || tag == "polylist" || tag == "polygons" || tag == "tristrips" ||
                 tag == "trifans") {
        read_primitive(mesh, *part, tag);
      }
    }
  }

  MeshDraft take() { return std::move(draft_); }

 private:
  struct Range {
    std::size_t first;
    std::size_t count;
  };

  void note_lines() { add_note(document_.notes(), "points and lines are passed over"); }

  Range range_of(const XmlElement& vertices) {
    const auto [found, is_new] = ranges_.try_emplace(&vertices, Range{draft_.points.size(), 0});
    if (is_new) {
      append_positions(document_, vertices, draft_.points);
      found->second.count = draft_.points.size() - found->second.first;
    }
    return found->second;
  }

  /// Appends the corners in a <p> or an <h>, and their lines.
  void read_corners(const XmlElement& list) {
    Words words = document_.words(list);
    std::size_t slot = 0;
    for (std::string_view word = words.next(); !word.empty(); word = words.next()) {
      if (slot == offset_) {
        const std::size_t index = words.whole(word);
        if (index >= range_.count)
          words.fail(fmt::format("there is the vertex index {}, but {} vertices, counted from 0", index, range_.count));
        corners_.push_back(static_cast<VertexId>(range_.first + index));
        lines_.push_back(static_cast<std::uint32_t>(words.line()));
      }
      slot = slot + 1 == stride_ ? 0 : slot + 1;
    }
    if (slot != 0)
      words.fail(fmt::format("the inputs call for {} indices to a corner, but the last has {}", stride_, slot));
  }

  void read_only(const XmlElement& list) {
    corners_.clear();
    lines_.clear();
    read_corners(list);
  }

  void add_polygon(std::size_t first, std::size_t count, const XmlElement& place) {
    if (count >= 3) {
      draft_.add_facet(std::span(corners_).subspan(first, count), lines_[first], At{place});
    } else if (count > 0) {
      note_lines();
    }
  }

  void read_triangles(const XmlElement& primitive) {
    if (corners_.size() % 3 != 0)
      fail_at(primitive, fmt::format("triangles need a multiple of 3 corners, but there are {}", corners_.size()));
    require_count(primitive, corners_.size() / 3);
    for (std::size_t first = 0; first < corners_.size(); first += 3) add_polygon(first, 3, primitive);
  }

  void read_polylist(const XmlElement& primitive) {
    Words sizes = document_.words(required_child(primitive, "vcount"));
    std::size_t first = 0;
    std::size_t count = 0;
    for (std::string_view word = sizes.next(); !word.empty(); word = sizes.next(), ++count) {
      const std::size_t size = sizes.whole(word);
      if (size > corners_.size() - first)
        sizes.fail(fmt::format("it calls for more corners than the {} in <p>", corners_.size()));
      add_polygon(first, size, primitive);
      first += size;
    }
    if (first < corners_.size())
      sizes.fail(fmt::format("it calls for {} corners, but <p> has {}", first, corners_.size()));
    require_count(primitive, count);
  }

  void read_with_holes(const XmlElement& polygon) {
    const std::vector<const XmlElement*> holes = children_of(polygon, "h");
    read_only(required_child(polygon, "p"));
    if (holes.empty()) return add_polygon(0, corners_.size(), polygon);
    std::vector<std::vector<VertexId>> loops{corners_};
    for (const XmlElement* hole : holes) {
      read_only(*hole);
      loops.push_back(corners_);
    }
    const std::vector<Triangle> triangles = tiled(loops, draft_.points);
    if (triangles.empty())
      fail_at(polygon, "the polygon's holes must lie inside it, and no outline may touch another or itself");
    for (const Triangle& t : triangles) draft_.add_facet(t, line_of(polygon), At{polygon});
    add_note(document_.notes(), "polygons with holes (<ph>) are judged as triangles, so not for being planar");
  }

  /// Programs that trust a wrong count show another shape than those that do not.
  static void require_count(const XmlElement& primitive, std::size_t found) {
    if (const auto count = count_in(primitive, "count"); count && *count != found)
      fail_at(primitive, fmt::format("its count is {}, but it has {}", *count, found));
  }

  void read_primitive(const XmlElement& mesh, const XmlElement& primitive, std::string_view tag) {
    std::vector<const XmlElement*> lists = children_of(primitive);
    document_.allowance().spend(lists.size(), At{primitive});
    std::erase_if(lists, [](const XmlElement* each) { return tag_of(*each) != "p" && tag_of(*each) != "ph"; });
    const auto is_blank = [](const XmlElement* each) { return each->NoChildren(); };
    if (count_in(primitive, "count").value_or(0) == 0 && std::ranges::all_of(lists, is_blank)) return;

    const XmlElement& input = required_input(primitive, "VERTEX");
    if (ranges_.empty() && child_of(mesh, "vertices") != nullptr) range_of(required_child(mesh, "vertices"));
    range_ = range_of(document_.follow(input, "source", "vertices"));
    offset_ = count_in(input, "offset").value_or(0);
    stride_ = indices_to_a_corner(primitive);
    if (tag == "triangles" || tag == "polylist") {
      corners_.clear();
      lines_.clear();
      for (const XmlElement* list : lists) read_corners(*list);
      return tag == "triangles" ? read_triangles(primitive) : read_polylist(primitive);
    }
    for (const XmlElement* list : lists) {
      if (tag_of(*list) == "ph") {
        read_with_holes(*list);
        continue;
      }
      read_only(*list);
      const auto add = [&](const Triangle& t) { draft_.add_facet(t, lines_[0], At{*list}); };
      if (tag == "polygons") add_polygon(0, corners_.size(), *list);
      if (tag == "tristrips") for_each_in_strip(corners_, draft_.points, add);
      if (tag == "trifans") for_each_in_fan(corners_, add);
    }
    // Exporters disagree on whether the count of strips and fans is that of their triangles.
    if (tag == "polygons") require_count(primitive, lists.size());
  }

  Document& document_;
  MeshDraft draft_;
  std::map<const XmlElement*, Range> ranges_;  ///< Of the points, for each <vertices>.
  Range range_{};
  std::size_t offset_ = 0;
  std::size_t stride_ = 1;
  std::vector<VertexId> corners_;
  std::vector<std::uint32_t> lines_;
};

}  // namespace

std::size_t indices_to_a_corner(const XmlElement& element) {
  std::size_t last = 0;
  for (const XmlElement* input : children_of(element, "input"))
    last = std::max(last, count_in(*input, "offset").value_or(0));
  return last + 1;
}

Buffer<Vec3> positions_of(Document& document, const XmlElement& geometry) {
  Buffer<Vec3> points;
  const XmlElement& mesh = mesh_of(geometry);
  document.allowance().spend(children_of(mesh).size(), At{mesh});
  append_positions(document, required_child(mesh, "vertices"), points);
  return points;
}

MeshDraft read_geometry(Document& document, const XmlElement& geometry) {
  return MeshReader(document, mesh_of(geometry)).take();
}

}  // namespace solidspec::formats::collada
