#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/robot/xml.hpp"
#include "formats/scene/node_meshes.hpp"

namespace solidspec::formats::collada {

/// The element's name without a namespace prefix.
std::string_view tag_of(const XmlElement& element);
/// Empty if it is absent.
std::string_view attribute_of(const XmlElement& element, const char* name);
/// With that tag; all, if it is empty.
std::vector<const XmlElement*> children_of(const XmlElement& element, std::string_view tag = {});
const XmlElement* child_of(const XmlElement& element, std::string_view tag);
const XmlElement& required_child(const XmlElement& element, std::string_view tag);
/// The <input> with this semantic.
const XmlElement& required_input(const XmlElement& element, std::string_view semantic);
/// An attribute that is a count or an offset, and is less than 2^32.
std::optional<std::size_t> count_in(const XmlElement& element, const char* name);
/// Its name, or else its id, or else its tag and line.
std::string label_of(const XmlElement& element);

/// Throws an InputError with the element's line and tag.
[[noreturn]] void fail_at(const XmlElement& element, std::string_view cause);

/// An element as the place of an error.
struct At {
  const XmlElement& element;
  [[noreturn]] void fail(std::string_view cause) const { fail_at(element, cause); }
};

/// The words in an element's text, which comments may interrupt.
class Words {
 public:
  /// Spends one value for each byte of the text.
  Words(const XmlElement& element, Allowance& allowance);

  /// Empty at the end.
  std::string_view next();
  /// The word as a count or an index.
  std::size_t whole(std::string_view word) const;
  /// Of the last word.
  std::size_t line() const { return line_; }
  [[noreturn]] void fail(std::string_view cause) const;

 private:
  const XmlElement& element_;
  const tinyxml2::XMLNode* waiting_;
  const char* at_ = "";
  std::size_t line_;
};

}  // namespace solidspec::formats::collada
