#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace solidspec::formats {

/// Reads XML with namespaces from front to back and builds no tree, which for a mesh would take several times the
/// memory of its text. It defines no entities and opens no other file. Whatever fails throws InputError with the line.
class XmlReader {
 public:
  static constexpr std::size_t deepest = 100;
  /// To one element; and also the most namespace declarations that may be in force at once.
  static constexpr std::size_t most_attributes = 100;

  /// Goes to the start of the root element. The bytes, in any encoding that `decoded` knows, must outlive the reader.
  explicit XmlReader(std::string_view bytes);
  XmlReader(const XmlReader&) = delete;
  XmlReader& operator=(const XmlReader&) = delete;

  // These are about the element that has just started, and hold until its content is read.

  /// Without its prefix.
  std::string_view name() const { return name_; }
  /// The URI of its namespace; empty if it has none.
  std::string_view space() const { return space_; }
  /// The URI for which a prefix stands; empty if there is none.
  std::string_view space_of(std::string_view prefix) const;
  /// The value as it is written, of an attribute without a prefix.
  std::optional<std::string_view> find(std::string_view attribute) const {
    for (const Attribute& each : attributes_) {
      if (is_same(each.name, attribute)) return each.value;
    }
    return std::nullopt;
  }
  /// The same, of one in a namespace whose URI contains `part_of_space`.
  std::optional<std::string_view> find(std::string_view attribute, std::string_view part_of_space) const;
  /// The same, of one that must be there.
  std::string_view get(std::string_view attribute) const {
    const auto value = find(attribute);
    if (!value) fail_lacking(attribute);
    return *value;
  }

  /// Calls `visit` at the start of each child. What it leaves unread of the child is passed over.
  void for_each_child(const auto& visit) {
    for (const std::size_t depth = open_.size(); next_child(depth);) visit();
  }
  /// Reads the element to its end, and gives the text in it as it is written. That holds until the next call.
  std::string_view content();

  /// The text that follows the start tag, for a reader that knows a faster way through children that look like their
  /// parent: in its namespace and without a prefix. Empty if there can be none.
  std::string_view unread() const {
    return is_empty_ || open_.back().tag.size() != name_.size() ? std::string_view() : text_.substr(at_);
  }
  /// So many bytes of it were whole elements, and have been read.
  void advance(std::size_t count) { at_ += count; }

  /// A value or a content without its references and outer blanks, as UTF-8.
  std::string text(std::string_view written) const;
  /// The nearest double, which must be finite. `what` is as in "a coordinate".
  double number(std::string_view written, std::string_view what) const;
  std::int64_t integer(std::string_view written, std::string_view what) const;

  /// To be called after the root element: no other may follow.
  void finish();

  std::size_t line() const;
  [[noreturn]] void fail(std::string_view cause) const;

 private:
  struct Attribute {
    std::string_view name;
    std::string_view value;
  };
  struct Open {
    std::string_view tag;
    std::string_view default_space;
    std::size_t prefixes_before;
  };

  /// For the short names of a mesh, a call of memcmp would cost more than the comparison.
  static bool is_same(std::string_view a, std::string_view b) {
    if (a.size() != b.size()) return false;
    for (std::size_t i = 0; i < a.size(); ++i) {
      if (a[i] != b[i]) return false;
    }
    return true;
  }

  enum class Markup : std::uint8_t { start, end, characters, other };

  bool next_child(std::size_t depth);
  Markup read_markup();
  void read_start_tag();
  void read_end_tag();
  void read_doctype();
  void enter(std::string_view tag, bool declares);
  void leave();
  void pass(std::string_view end, std::string_view what);
  [[noreturn]] void fail_lacking(std::string_view attribute) const;
  [[noreturn]] void fail_broken(const char* where, std::string_view cause);

  std::string storage_;
  std::string_view text_;
  std::size_t at_ = 0;
  std::size_t markup_start_ = 0;
  std::vector<Open> open_;
  std::vector<Attribute> prefixes_;
  std::vector<Attribute> attributes_;
  std::string_view name_;
  std::string_view space_;
  bool is_empty_ = false;  ///< The element that has just started has no end tag.
  std::string pieces_;
};

/// Whether the bytes start as XML whose root element has this name.
bool has_xml_root(std::string_view bytes, std::string_view name);

}  // namespace solidspec::formats
