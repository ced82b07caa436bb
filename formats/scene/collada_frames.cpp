#include "formats/scene/collada_frames.hpp"

#include "formats/scene/node_transforms.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/support/keyword.hpp"

namespace solidspec::formats::collada {

Frames::Frames(Document& document) : document_(document) {
  if (const XmlElement* const asset = child_of(document.root(), "asset")) file_ = stated_in(*asset, {});
  known_[&document.root()] = &file_;
}

Frames::Frame Frames::stated_in(const XmlElement& asset, Frame inherited) {
  if (const XmlElement* const unit = child_of(asset, "unit")) {
    inherited.unit = attribute_of(*unit, "meter").empty() ? Rational(1) : document_.decimal(*unit, "meter");
    if (inherited.unit.sign() <= 0) fail_at(*unit, "its meter must be more than 0");
  }
  if (const XmlElement* const up = child_of(asset, "up_axis")) {
    const std::string_view axis = document_.words(*up).next();
    if (is_keyword(axis, "x_up")) {
      inherited.upright.rows = {ExactPoint{0, -1, 0}, ExactPoint{0, 0, -1}, ExactPoint{1, 0, 0}};
    } else if (is_keyword(axis, "y_up")) {
      inherited.upright.rows = {ExactPoint{1, 0, 0}, ExactPoint{0, 0, -1}, ExactPoint{0, 1, 0}};
    } else if (is_keyword(axis, "z_up")) {
      inherited.upright = {};
    } else if (!axis.empty()) {
      fail_at(*up, fmt::format("expected X_UP, Y_UP or Z_UP, but found {}", formats::quoted(axis)));
    }
  }
  return inherited;
}

const Frames::Frame& Frames::frame_of(const XmlElement& element) {
  if (const auto found = known_.find(&element); found != known_.end()) return *found->second;
  const Frame* frame = &frame_of(*element.Parent()->ToElement());
  if (const XmlElement* const asset = child_of(element, "asset")) frame = &(stated_[asset] = stated_in(*asset, *frame));
  return *(known_[&element] = frame);
}

std::optional<AffineMap> Frames::conversion_of(const XmlElement& element) {
  const Frame& own = frame_of(element);
  if (own.unit == file_.unit && are_equal(own.upright, file_.upright)) return std::nullopt;
  add_note(document_.notes(),
           "parts with a unit or an up axis of their own were converted to the file's, which not all programs do");
  const Rational ratio = own.unit / file_.unit;
  return inverse_of(file_.upright).value_or(AffineMap()) * own.upright * scaling_by({ratio, ratio, ratio});
}

std::optional<AffineMap> transformation_in(Document& document, const XmlElement& element) {
  const std::string_view tag = tag_of(element);
  std::vector<double> numbers;
  const auto is = [&](std::string_view wanted, std::size_t count) {
    if (tag == wanted) numbers = document.numbers(element, count);
    return tag == wanted;
  };
  const auto vector_at = [&](std::size_t i) { return Vec3{numbers[i], numbers[i + 1], numbers[i + 2]}; };
  const auto required = [&](std::optional<AffineMap> map, std::string_view cause) {
    if (!map) fail_at(element, cause);
    return map;
  };
  if (is("matrix", 16)) return required(affine_matrix(numbers, MatrixOrder::by_rows), not_affine);
  if (is("translate", 3)) return translation_by(vector_at(0));
  if (is("scale", 3)) return scaling_by(exact(vector_at(0)));
  if (is("rotate", 4)) return required(rotation_in_degrees(vector_at(0), numbers[3]), "its axis is zero");
  if (is("lookat", 9))
    return required(look_at(vector_at(0), vector_at(3), vector_at(6)), "it looks nowhere, or along its up direction");
  if (is("skew", 7))
    return required(skew_in_degrees(numbers[0], vector_at(1), vector_at(4)), "no shear turns its first axis so far");
  return std::nullopt;
}

}  // namespace solidspec::formats::collada
