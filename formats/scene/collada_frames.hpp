#pragma once

#include "formats/scene/collada_document.hpp"

namespace solidspec::formats::collada {

/// The unit and the up axis that an <asset> states for the file, or for one element and those in it.
class Frames {
 public:
  explicit Frames(Document& document);

  /// The file's unit in metres.
  const Rational& unit() const { return file_.unit; }
  /// Turns the file's up axis to +z. The identity if the file states none.
  const AffineMap& upright() const { return file_.upright; }

  /// From the element's unit and axes to the file's; nothing if they are the same.
  std::optional<AffineMap> conversion_of(const XmlElement& element);

 private:
  struct Frame {
    Rational unit = 1;
    AffineMap upright = {};
  };

  Frame stated_in(const XmlElement& asset, Frame inherited);
  const Frame& frame_of(const XmlElement& element);

  Document& document_;
  Frame file_;
  std::map<const XmlElement*, Frame> stated_;
  std::map<const XmlElement*, const Frame*> known_;
};

/// That of a <matrix>, <translate>, <rotate>, <scale>, <lookat> or <skew>; nothing for any other element.
std::optional<AffineMap> transformation_in(Document& document, const XmlElement& element);

}  // namespace solidspec::formats::collada
