#include "formats/scene/three_mf_model.hpp"

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "formats/scanner.hpp"
#include "formats/scene/node_graph.hpp"
#include "formats/scene/three_mf_rows.hpp"
#include "formats/scene/xml_reader.hpp"
#include "solidspec/files/input_error.hpp"

namespace solidspec::formats {
namespace {

// The URI of an extension is its name between these and a date. Some have moved from one host to another.
constexpr std::string_view production_space = "/3dmanufacturing/production/";
constexpr std::string_view slice_space = "/3dmanufacturing/slice/";

/// Those whose every way of changing a shape is known here, and is read or refused.
bool is_known_extension(std::string_view uri) {
  constexpr std::array names{"core",        "production",   "material",          "slice",
                             "beamlattice", "trianglesets", "displacement",      "securecontent",
                             "volumetric",  "implicit",     "booleanoperations", "mirroring"};
  return std::ranges::any_of(names, [&](std::string_view each) {
    return uri.find(fmt::format("/3dmanufacturing/{}/", each)) != std::string_view::npos;
  });
}

/// What an extension's element in an object or a mesh makes of its shape; empty if nothing.
std::string_view shape_by_extension(std::string_view element) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 6> shapes{{
      {"beamlattice", "a beam lattice"},
      {"booleanshape", "a Boolean shape (the Boolean operations extension)"},
      {"booleanoperations", "a Boolean shape (the Boolean operations extension)"},
      {"displacementmesh", "a displacement mesh"},
      {"levelset", "a level set (the volumetric extension)"},
      {"boundaryshape", "a level set (the volumetric extension)"},
  }};
  const auto* const found = std::ranges::find(shapes, element, &std::pair<std::string_view, std::string_view>::first);
  return found == shapes.end() ? "" : found->second;
}

class ModelReader {
 public:
  explicit ModelReader(std::string_view bytes) : xml_(bytes), core_(xml_.space()) {}

  ThreeMfModel read() {
    if (xml_.name() != "model") xml_.fail("expected a 3MF model, but found " + formats::quoted(xml_.name()));
    const std::string unit = xml_.text(xml_.find("unit").value_or("millimeter"));
    const std::optional<Rational> metres = unit_named(unit);
    if (!metres) xml_.fail(fmt::format("{} is no unit of 3MF", formats::quoted(unit)));
    ThreeMfModel model{*metres, {}, {}};
    require_known_extensions();
    xml_.for_each_child([&] {
      if (is("resources"))
        each("object", [&] { model.objects.push_back(read_object()); });
      else if (is("build"))
        each("item", [&] { model.build.push_back(read_reference()); });
    });
    xml_.finish();
    return model;
  }

 private:
  bool is(std::string_view name) const {
    return xml_.name() == name &&
           (xml_.space().data() == core_.data() || xml_.space() == core_ || xml_.space().empty());
  }

  void each(std::string_view name, const auto& visit) {
    xml_.for_each_child([&] {
      if (is(name)) visit();
    });
  }

  void require_known_extensions() const {
    const std::string prefixes = xml_.text(xml_.find("requiredextensions").value_or(""));
    Scanner words(prefixes, {});
    for (std::string_view prefix; !(prefix = words.word()).empty();) {
      const std::string_view uri = xml_.space_of(prefix).empty() ? prefix : xml_.space_of(prefix);
      if (!is_known_extension(uri)) {
        xml_.fail(fmt::format("the file requires the extension {}, which solidspec does not read",
                              xml_.text(uri.substr(0, 200))));
      }
    }
  }

  ThreeMfModel::Reference read_reference() const {
    ThreeMfModel::Reference reference{xml_.integer(xml_.get("objectid"), "an object's id"),
                                      xml_.text(xml_.find("path", production_space).value_or("")),
                                      {}};
    const std::string numbers = xml_.text(xml_.find("transform").value_or(""));
    if (numbers.empty()) return reference;
    // The file's points are rows, so its matrix is the transpose of ours.
    Scanner words(numbers, {});
    for (std::size_t i = 0; i <= 12; ++i) {
      const std::string_view word = words.word();
      if (word.empty() != (i == 12)) xml_.fail("a transform must have 12 numbers, but is " + formats::quoted(numbers));
      if (i == 12) break;
      AffineMap& map = reference.placement;
      (i < 9 ? map.rows.at(i % 3)[i / 3] : map.translation[i % 3]) = xml_.number(word, "a number of a transform");
    }
    return reference;
  }

  ThreeMfModel::Object read_object() {
    ThreeMfModel::Object object;
    object.id = xml_.integer(xml_.get("id"), "an object's id");
    object.name = shown_name(xml_.text(xml_.find("name").value_or("")));
    object.type = xml_.text(xml_.find("type").value_or("model"));
    if (xml_.find("meshresolution", slice_space) == "lowres")
      object.unsupported = "a rough stand-in for a stack of slices (the slice extension)";
    if (xml_.find("modelresolution", production_space).value_or("fullres") != "fullres")
      object.unsupported = "a stand-in for an alternative model (the production extension)";
    xml_.for_each_child([&] {
      if (is("mesh")) {
        if (object.mesh) xml_.fail(fmt::format("object {} has a second mesh", object.id));
        read_mesh_of(object);
      } else if (is("components")) {
        each("component", [&] { object.components.push_back(read_reference()); });
      } else if (is("metadatagroup")) {
        each("metadata", [&] { object.is_modifier |= marks_modifier(); });
      } else {
        note_extension(object);
      }
    });
    return object;
  }

  bool marks_modifier() {
    constexpr std::array settings{"cura:anti_overhang_mesh", "cura:cutting_mesh", "cura:infill_mesh",
                                  "cura:support_mesh"};
    return std::ranges::count(settings, xml_.find("name").value_or("")) > 0 &&
           is_keyword(xml_.text(xml_.content()), "true");
  }

  void note_extension(ThreeMfModel::Object& object) const {
    if (const std::string_view shape = shape_by_extension(xml_.name()); !shape.empty()) object.unsupported = shape;
  }

  void read_mesh_of(ThreeMfModel::Object& object) {
    MeshDraft& draft = object.mesh.emplace();
    bool is_mirror_image = false;
    xml_.for_each_child([&] {
      if (is("vertices")) {
        xml_.advance(read_plain_vertices(xml_.unread(), draft.points));
        each("vertex", [&] { draft.add_point({coordinate("x"), coordinate("y"), coordinate("z")}, xml_); });
      } else if (is("triangles")) {
        xml_.advance(read_plain_triangles(xml_.unread(), draft.points.size(), draft.mesh.corners));
        each("triangle", [&] {
          draft.add_facet(std::array{corner("v1", draft), corner("v2", draft), corner("v3", draft)}, 0, xml_);
        });
      } else {
        is_mirror_image = is_mirror_image || xml_.name() == "mirrormesh";
        note_extension(object);
      }
    });
    if (is_mirror_image && draft.mesh.facet_count() == 0) object.unsupported = "a mesh of the mirroring extension";
  }

  double coordinate(std::string_view axis) const { return xml_.number(xml_.get(axis), "a coordinate"); }

  VertexId corner(std::string_view name, const MeshDraft& draft) const {
    return draft.checked_index(xml_.integer(xml_.get(name), "a vertex index"), draft.points.size(), xml_);
  }

  XmlReader xml_;
  std::string_view core_;
};

}  // namespace

ThreeMfModel read_3mf_model(std::string_view bytes) {
  if (bytes.starts_with("%3McF"))
    throw InputError("it is encrypted (the secure content extension), which solidspec does not read");
  return ModelReader(bytes).read();
}

std::optional<Rational> unit_named(std::string_view name) {
  constexpr std::array<std::pair<std::string_view, int>, 12> microns{{{"micron", 1},
                                                                      {"micrometer", 1},
                                                                      {"millimeter", 1000},
                                                                      {"millimetre", 1000},
                                                                      {"mm", 1000},
                                                                      {"centimeter", 10'000},
                                                                      {"inch", 25'400},
                                                                      {"inches", 25'400},
                                                                      {"foot", 304'800},
                                                                      {"feet", 304'800},
                                                                      {"meter", 1'000'000},
                                                                      {"metre", 1'000'000}}};
  for (const auto& [each, count] : microns) {
    if (is_keyword(name, each)) return Rational(count) / 1'000'000;
  }
  return std::nullopt;
}

}  // namespace solidspec::formats
