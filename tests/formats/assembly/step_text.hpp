#pragma once

#include <fmt/format.h>

#include "formats/assembly/parts_file.hpp"
#include "tests/support/campaigns.hpp"

namespace solidspec::testing {

/// Writes a STEP file entity by entity. What makes an entity returns the reference to it.
class StepText {
 public:
  struct Product {
    std::string definition;
    std::string shape;
  };

  /// The faces of a brick from the origin to (2, 3, 5), anticlockwise from outside.
  static constexpr std::array<std::array<int, 4>, 6> quads{
      {{1, 3, 4, 2}, {5, 6, 8, 7}, {1, 2, 6, 5}, {3, 7, 8, 4}, {1, 5, 7, 3}, {2, 4, 8, 6}}};

  std::string add(const std::string& entity) {
    data_ += fmt::format("#{}={};\n", ++count_, entity);
    return fmt::format("#{}", count_);
  }

  std::string text() const {
    return "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\n"
           "FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));\nENDSEC;\nDATA;\n" +
           data_ + "ENDSEC;\nEND-ISO-10303-21;\n";
  }

  std::string si_length(const std::string& prefix) {
    return add("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(" + prefix + ",.METRE.))");
  }
  std::string length_of(const std::string& name, double factor, const std::string& unit) {
    const std::string measure = add(fmt::format("LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE({:#}),{})", factor, unit));
    return add(fmt::format("(CONVERSION_BASED_UNIT('{}',{})LENGTH_UNIT()NAMED_UNIT(*))", name, measure));
  }
  std::string context(const std::string& length) {
    const std::string angle = add("(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))");
    return add(fmt::format(
        "(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT(({},{}))REPRESENTATION_CONTEXT('',''))",
        length, angle));
  }
  std::string millimetres() { return context(si_length(".MILLI.")); }
  std::string inches() { return context(length_of("INCH", 25.4, si_length(".MILLI."))); }

  static std::string triple(const Vec3& v) { return fmt::format("({:#},{:#},{:#})", v[0], v[1], v[2]); }
  static Vec3 corner(int number, const Vec3& at) {
    const int i = number - 1;
    return at + Vec3{2.0 * (i & 1), 1.5 * (i & 2), 1.25 * (i & 4)};
  }
  std::string point(const Vec3& p) { return add("CARTESIAN_POINT(''," + triple(p) + ")"); }
  std::string direction(const Vec3& v) { return add("DIRECTION(''," + triple(v) + ")"); }
  std::string frame(const Vec3& at = {}, const Vec3& z = {0, 0, 1}, const Vec3& x = {1, 0, 0}) {
    const std::array parts{point(at), direction(z), direction(x)};
    return add(fmt::format("AXIS2_PLACEMENT_3D('',{})", fmt::join(parts, ",")));
  }

  /// The list of the brick's first faces.
  std::string faces(const Vec3& at = {}, std::size_t count = 6) {
    Words points;
    for (int i = 1; i <= 8; ++i) points.push_back(point(corner(i, at)));
    Words all;
    for (const auto& quad : std::span(quads).first(count)) {
      Words loop;
      for (const int each : quad) loop.push_back(points.at(static_cast<std::size_t>(each - 1)));
      const std::string bound =
          add("FACE_OUTER_BOUND(''," + add(fmt::format("POLY_LOOP('',({}))", fmt::join(loop, ","))) + ",.T.)");
      const Vec3 start = corner(quad[0], at);
      const Vec3 x = corner(quad[1], at) - start;
      const std::string plane = add("PLANE(''," + frame(start, cross(x, corner(quad[3], at) - start), x) + ")");
      all.push_back(add(fmt::format("FACE_SURFACE('',({}),{},.T.)", bound, plane)));
    }
    return fmt::format("({})", fmt::join(all, ","));
  }
  std::string brick(const Vec3& at = {}) {
    return add("FACETED_BREP(''," + add("CLOSED_SHELL(''," + faces(at) + ")") + ")");
  }
  std::string sheet(const Vec3& at = {}) {
    return add("SHELL_BASED_SURFACE_MODEL('',(" + add("OPEN_SHELL(''," + faces(at, 1) + ")") + "))");
  }

  std::string coordinates(const Vec3& at = {}) {
    Words points;
    for (int i = 1; i <= 8; ++i) points.push_back(triple(corner(i, at)));
    return add(fmt::format("COORDINATES_LIST('',8,({}))", fmt::join(points, ",")));
  }
  static std::string triangles(std::size_t faces = 6, bool is_inside_out = false) {
    Words all;
    for (auto quad : std::span(quads).first(faces)) {
      if (is_inside_out) std::swap(quad[1], quad[3]);
      all.push_back(fmt::format("({0},{1},{2}),({0},{2},{3})", quad[0], quad[1], quad[2], quad[3]));
    }
    return fmt::format("({})", fmt::join(all, ","));
  }
  std::string triangulated(const Vec3& at = {}, const std::string& list = triangles()) {
    return add(fmt::format("TRIANGULATED_FACE('',{},8,(),$,(),{})", coordinates(at), list));
  }
  std::string tessellated(const Vec3& at = {}, const std::string& list = triangles(), const std::string& link = "$") {
    return add(fmt::format("TESSELLATED_SOLID('',({}),{})", triangulated(at, list), link));
  }

  std::string shape(const Words& items, const std::string& context = "") {
    return add(fmt::format("SHAPE_REPRESENTATION('',({}),{})", fmt::join(items, ","),
                           context.empty() ? millimetres() : context));
  }
  Product product(const std::string& name, const Words& items = {}, const std::string& context = "") {
    const std::string version =
        add("PRODUCT_DEFINITION_FORMATION('',''," + add(fmt::format("PRODUCT('id','{}','',())", name)) + ")");
    const Product made{add("PRODUCT_DEFINITION('',''," + version + ",$)"), shape(items, context)};
    add(fmt::format("SHAPE_DEFINITION_REPRESENTATION({},{})",
                    add("PRODUCT_DEFINITION_SHAPE('',''," + made.definition + ")"), made.shape));
    return made;
  }
  std::string use(const Product& assembly, const Product& part) {
    return add(fmt::format("NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',{},{},$)", assembly.definition, part.definition));
  }
  void relate(const std::string& usage, const std::string& first, const std::string& second,
              const std::string& transformation) {
    const std::string relationship =
        add(fmt::format("(REPRESENTATION_RELATIONSHIP('','',{},{})REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({})"
                        "SHAPE_REPRESENTATION_RELATIONSHIP())",
                        first, second, transformation));
    add(fmt::format("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({},{})", relationship,
                    add("PRODUCT_DEFINITION_SHAPE('',''," + usage + ")")));
  }
  std::string motion(const std::string& from, const std::string& to) {
    return add(fmt::format("ITEM_DEFINED_TRANSFORMATION('','',{},{})", from, to));
  }
  void place(const Product& assembly, const Product& part, const std::string& target) {
    relate(use(assembly, part), part.shape, assembly.shape, motion(frame(), target));
  }
  std::string mapped(const std::string& shape, const std::string& target) {
    return add(fmt::format("MAPPED_ITEM('',{},{})", add("REPRESENTATION_MAP(" + frame() + ',' + shape + ")"), target));
  }
  /// A product whose shape is in another file.
  Product external(const std::string& name, const std::string& file) {
    const Product made = product(name);
    const std::string document =
        add(fmt::format("DOCUMENT_FILE('{}','','',{},'',$)", file, add("DOCUMENT_TYPE('geometry')")));
    add(fmt::format("APPLIED_DOCUMENT_REFERENCE({},'',({}))", document, made.definition));
    return made;
  }

 private:
  std::string data_;
  int count_ = 0;
};

/// What the reader makes of a file.
struct ReadStep {
  explicit ReadStep(std::string_view bytes, const std::string& path = "")
      : result{path}, parts(formats::read_step_parts(bytes, result)) {}

  Words names() const {
    Words all;
    for (const auto& each : parts.instances) all.push_back(each.name);
    return all;
  }
  const assembly::Prototype& prototype(std::size_t part) const {
    return parts.prototypes.at(parts.instances.at(part).prototype);
  }
  /// The low and the high corner of a part where it stands, to five digits.
  std::string box(std::size_t part) const {
    Box placed;
    const Box own = prototype(part).bounds();
    for (const Vec3& each : {own.low, own.high}) placed.add(parts.instances[part].placement(each));
    const auto text = [](Vec3 p) {
      for (double& x : p.at) x = std::round(x * 1000) / 1000 + 0.0;
      return fmt::format("{:.5g}", fmt::join(p.at, " "));
    };
    return text(placed.low) + " to " + text(placed.high);
  }
  std::string notes() const { return fmt::format("{}", fmt::join(result.notes, "\n")); }

  vdm::Result result;
  assembly::Parts parts;
};

inline std::string replaced(std::string text, const std::string& old, const std::string& with) {
  const std::size_t at = text.find(old);
  if (at == std::string::npos) throw std::out_of_range("the text lacks " + old);
  return text.replace(at, old.size(), with);
}

}  // namespace solidspec::testing
