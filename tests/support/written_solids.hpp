#pragma once

#include <map>

#include <fmt/format.h>

#include "solidspec/numbers/triple.hpp"

namespace solidspec::testing {

/// Writes STEP solids entity by entity, as no kernel would: without seams, and valid or not. Each function returns
/// references such as "#7".
class WrittenSolids {
 public:
  using Names = std::vector<std::string>;
  using Outline = std::vector<std::array<double, 2>>;

  std::string add(const std::string& entity) {
    const auto [known, is_new] = numbers_.emplace(entity, fmt::format("#{}", numbers_.size() + 1));
    if (is_new) data_ += fmt::format("{}={};\n", known->second, entity);
    return known->second;
  }

  std::string point(const Vec3& p) { return triple("CARTESIAN_POINT", p); }
  std::string vertex(const Vec3& p) { return add(fmt::format("VERTEX_POINT('',{})", point(p))); }

  /// A surface or a conic. `sizes` follow its placement, each after a comma.
  std::string placed(const std::string& type, const Vec3& origin, const std::string& sizes = "",
                     const Vec3& axis = {0, 0, 1}) {
    const std::string frame =
        add(fmt::format("AXIS2_PLACEMENT_3D('',{},{},$)", point(origin), triple("DIRECTION", axis)));
    return add(fmt::format("{}('',{}{})", type, frame, sizes));
  }

  std::string use(const Vec3& from, const Vec3& to, const std::string& curve, bool is_forward) {
    const std::string edge = add(fmt::format("EDGE_CURVE('',{},{},{},.T.)", vertex(from), vertex(to), curve));
    return add(fmt::format("ORIENTED_EDGE('',*,*,{},{})", edge, flag(is_forward)));
  }

  std::string side(const Vec3& from, const Vec3& to) {
    const auto [low, high] = std::minmax(from, to);
    const std::string way = add(fmt::format("VECTOR('',{},1.)", triple("DIRECTION", high - low)));
    return use(low, high, add(fmt::format("LINE('',{},{})", point(low), way)), from < to);
  }

  std::string bound(const Names& uses) { return bound_by(fmt::format("EDGE_LOOP('',({}))", fmt::join(uses, ","))); }
  std::string apex(const Vec3& p) { return bound_by(fmt::format("VERTEX_LOOP('',{})", vertex(p))); }

  std::string polygon(const std::vector<Vec3>& corners) {
    Names items;
    for (std::size_t i = 0; i < corners.size(); ++i)
      items.push_back(is_faceted ? point(corners[i]) : side(corners[i], corners[(i + 1) % corners.size()]));
    return is_faceted ? bound_by(fmt::format("POLY_LOOP('',({}))", fmt::join(items, ","))) : bound(items);
  }

  /// About the z axis.
  std::string ring(double radius, double z, bool is_anticlockwise) {
    const std::string circle = placed("CIRCLE", {0, 0, z}, fmt::format(",{:.9E}", radius));
    return bound({use({radius, 0, z}, {radius, 0, z}, circle, is_anticlockwise)});
  }

  std::string face(const Names& bounds, const std::string& surface, bool same_sense = true) {
    return add(fmt::format("{}('',({}),{},{})", is_faceted ? "FACE_SURFACE" : "ADVANCED_FACE", fmt::join(bounds, ","),
                           surface, flag(same_sense)));
  }

  std::string disc(double radius, double z, bool looks_up) {
    return face({ring(radius, z, looks_up)}, placed("PLANE", {0, 0, z}), looks_up);
  }

  /// The material is left of each outline. With `top` below `bottom` it is inside out.
  Names prism(const std::vector<Outline>& outlines, double bottom, double top) {
    Names faces;
    std::array<Names, 2> bounds;
    for (const Outline& outline : outlines) {
      std::array<std::vector<Vec3>, 2> rims;
      for (std::size_t i = 0; i < outline.size(); ++i) {
        const auto [x, y] = outline[i];
        const auto [p, q] = outline[(i + 1) % outline.size()];
        rims[0].insert(rims[0].begin(), {x, y, bottom});
        rims[1].push_back({x, y, top});
        faces.push_back(face({polygon({{x, y, bottom}, {p, q, bottom}, {p, q, top}, {x, y, top}})},
                             placed("PLANE", {x, y, bottom}, "", {q - y, x - p, 0}), top > bottom));
      }
      for (const std::size_t i : {0U, 1U}) bounds[i].push_back(polygon(rims[i]));
    }
    faces.push_back(face(bounds[0], placed("PLANE", {0, 0, bottom}), false));
    faces.push_back(face(bounds[1], placed("PLANE", {0, 0, top})));
    return faces;
  }

  /// Anticlockwise.
  static Outline square(double low, double high) { return {{low, low}, {high, low}, {high, high}, {low, high}}; }
  static Outline hole(double low, double high) { return {{low, low}, {low, high}, {high, high}, {high, low}}; }
  Names cube(double low, double high) { return prism({square(low, high)}, low, high); }

  std::string shell(const Names& faces) { return add(fmt::format("CLOSED_SHELL('',({}))", fmt::join(faces, ","))); }
  std::string cavity(const Names& faces, bool orientation = false) {
    return add(fmt::format("ORIENTED_CLOSED_SHELL('',*,{},{})", shell(faces), flag(orientation)));
  }

  std::string file(const Names& faces, const Names& cavities = {}) {
    const std::string solid = add(
        cavities.empty() ? fmt::format("{}('',{})", is_faceted ? "FACETED_BREP" : "MANIFOLD_SOLID_BREP", shell(faces))
                         : fmt::format("BREP_WITH_VOIDS('',{},({}))", shell(faces), fmt::join(cavities, ",")));
    const std::string context = add(fmt::format(
        "(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT(({},{}))REPRESENTATION_CONTEXT('',''))",
        add("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))"),
        add("(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))")));
    add(fmt::format("SHAPE_REPRESENTATION('',({}),{})", solid, context));
    return fmt::format(
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','{}','');\n"
        "FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));\nENDSEC;\nDATA;\n{}ENDSEC;\nEND-ISO-10303-21;\n",
        exporter, data_);
  }

  bool is_faceted = false;
  std::string exporter;

 private:
  static std::string flag(bool is_true) { return is_true ? ".T." : ".F."; }
  std::string bound_by(const std::string& loop) { return add(fmt::format("FACE_BOUND('',{},.T.)", add(loop))); }
  std::string triple(const std::string& type, const Vec3& p) {
    return add(fmt::format("{}('',({:.9E},{:.9E},{:.9E}))", type, p[0] + 0.0, p[1] + 0.0, p[2] + 0.0));
  }

  std::map<std::string, std::string> numbers_;
  std::string data_;
};

}  // namespace solidspec::testing
