#pragma once

#include <map>
#include <tuple>

#include "formats/scene/collada_elements.hpp"

namespace solidspec::formats::collada {

/// A <source>: a table whose values stand in an array.
struct Source {
  const XmlElement* array;
  std::size_t count;
  std::size_t offset;
  std::size_t stride;
  std::vector<std::size_t> columns;  ///< Where the named values stand in a row.
};

/// The XML of a COLLADA file, with its references and its numbers.
class Document {
 public:
  /// Throws InputError, as everything here does.
  explicit Document(std::string_view bytes);

  const XmlElement& root() const { return *xml_.RootElement(); }
  Allowance& allowance() { return allowance_; }
  std::vector<std::string>& notes() { return notes_; }
  /// The elements with this tag in all libraries with that one.
  std::vector<const XmlElement*> in_libraries(std::string_view library, std::string_view tag) const;

  /// The element with this tag that `url`, which stands in `from`, refers to; null if there is none.
  const XmlElement* find(const XmlElement& from, std::string_view url, std::string_view tag) const;
  /// The same for the URL in an attribute, which must lead somewhere.
  const XmlElement& follow(const XmlElement& from, const char* attribute, std::string_view tag) const;

  Words words(const XmlElement& element) { return {element, allowance_}; }
  std::vector<double> numbers(const XmlElement& element);
  std::vector<double> numbers(const XmlElement& element, std::size_t count);
  /// An attribute as the decimal fraction that it spells.
  Rational decimal(const XmlElement& element, const char* name);

  /// The first `width` named values of each row of the source that an <input> refers to.
  std::vector<double> table(const XmlElement& input, std::size_t width);
  /// The same for one column of names.
  std::vector<std::string_view> names(const XmlElement& input);

  /// To be called at the end: notes decimal commas, or refuses them if they may be thousands separators.
  void settle_commas();

 private:
  struct Bearers {
    const XmlElement* first;
    const XmlElement* second = nullptr;
  };

  void parse(std::string_view bytes);
  void index(const XmlElement& element, const XmlElement* scope);
  std::optional<double> real(std::string_view word, std::size_t line);
  Source source(const XmlElement& input, std::size_t width);

  tinyxml2::XMLDocument xml_;
  Allowance allowance_;
  std::vector<std::string> notes_;
  /// By the geometry or controller that holds them, or null for the whole file; then by tag and id.
  std::map<std::tuple<const XmlElement*, std::string_view, std::string_view>, Bearers> ids_;
  std::optional<std::pair<std::size_t, std::string>> first_comma_;
  bool comma_is_decimal_ = false;
};

}  // namespace solidspec::formats::collada
