#include "formats/solid/byte_reader.hpp"
#include "formats/solid/mesh_draft.hpp"
#include "formats/solid/ply_header.hpp"
#include "solidspec/files/encoding.hpp"

namespace solidspec::formats {
namespace {

using ply::Role;
using ply::Type;

constexpr std::string_view surplus = "data follows the last element: the header's counts are wrong";

/// Indices and counts may be declared as floats, as long as their values are whole.
template <class Place>
std::int64_t whole(double value, const Place& place) {
  if (!(std::abs(value) < 0x1p53) || value != std::floor(value)) {
    place.fail(fmt::format("expected an index or a count, but found {}", value));
  }
  return static_cast<std::int64_t>(value);
}

bool starts_comment(std::string_view word) {
  return is_keyword(word, "comment") || is_keyword(word, "obj_info") || word.starts_with('#');
}

/// Whether nothing but comments follows.
bool skip_last_comments(Scanner& in, std::vector<std::string>& notes) {
  std::string_view word = in.any_word();
  if (starts_comment(word)) notes.emplace_back("comments after the data are ignored");
  while (starts_comment(word)) word = in.next_line() ? in.any_word() : "";
  return word.empty();
}

/// Each element starts on a new line, which is what catches a wrong count.
class TextValues {
 public:
  explicit TextValues(const Scanner& in) : in_(in) {
    for (Scanner ahead = in_; starts_comment(ahead.any_word()) && ahead.next_line();) in_ = ahead;
  }

  const Scanner& place() const { return in_; }
  std::size_t line() const { return in_.line(); }

  double coordinate(Type /*type*/) { return in_.next_coordinate(Scanner::Reach::any_line); }

  std::int64_t integer(Type /*type*/) {
    const std::string_view word = in_.any_word();
    if (const auto value = parse_integer(word)) return *value;
    if (!Scanner::is_number(word)) in_.fail_expecting("an index or a count", word);
    return whole(Scanner(in_).coordinate(word), in_);
  }

  void skip(Type /*type*/, std::uint64_t count) {
    for (; count > 0; --count) {
      if (in_.any_word().empty()) in_.fail_expecting("a value", {});
    }
  }

  void end_element(std::string_view name) {
    if (const std::string_view more = in_.word(); starts_comment(more)) {
      in_.next_line();
    } else if (!more.empty()) {
      in_.fail(fmt::format("{} is one value more than the header declares for a {}", quoted(more), quoted(name)));
    }
  }

  void finish(std::vector<std::string>& notes) {
    if (!skip_last_comments(in_, notes)) in_.fail(surplus);
    in_.settle_commas(notes);
  }

 private:
  Scanner in_;
};

class BinaryValues {
 public:
  explicit BinaryValues(const ByteReader& in) : in_(in) {}

  const ByteReader& place() const { return in_; }
  static std::size_t line() { return 0; }

  double coordinate(Type type) {
    switch (type) {
      case Type::int8:
        return in_.read<std::int8_t>();
      case Type::uint8:
        return in_.read<std::uint8_t>();
      case Type::int16:
        return in_.read<std::int16_t>();
      case Type::uint16:
        return in_.read<std::uint16_t>();
      case Type::int32:
        return in_.read<std::int32_t>();
      case Type::uint32:
        return in_.read<std::uint32_t>();
      case Type::int64:
        return static_cast<double>(whole(static_cast<double>(in_.read<std::int64_t>()), in_));
      case Type::uint64:
        return static_cast<double>(whole(static_cast<double>(in_.read<std::uint64_t>()), in_));
      case Type::float32:
        return in_.read<float>();
      case Type::float64:
        break;
    }
    return in_.read<double>();
  }

  std::int64_t integer(Type type) { return whole(coordinate(type), in_); }
  void skip(Type type, std::uint64_t count) { in_.skip(ply::size_of(type) * count); }
  static void end_element(std::string_view /*name*/) {}

  void finish(std::vector<std::string>& notes) const {
    if (in_.rest().size() <= 2 && is_padding(in_.rest())) return;
    if (in_.rest().size() <= 8 && in_.rest().find_first_not_of("\r\n") == std::string_view::npos) return;
    Scanner rest(in_.rest(), {});
    if (is_padding(in_.rest()) || !looks_like_text(in_.rest()) || !skip_last_comments(rest, notes)) in_.fail(surplus);
  }

 private:
  ByteReader in_;
};

template <class Values>
class Body {
 public:
  Body(const ply::Header& header, Values values) : header_(header), values_(std::move(values)) {}

  MeshDraft read() {
    for (const ply::Element& element : header_.elements) {
      const bool is_vertex = element.is_vertex();
      for (std::uint64_t i = 0; i < element.count && !element.properties.empty(); ++i) {
        Vec3 point{};
        for (const ply::Property& property : element.properties) read_property(property, point);
        if (is_vertex) draft_.add_point(point, values_.place());
        values_.end_element(element.name);
      }
    }
    values_.finish(draft_.notes);
    return std::move(draft_);
  }

 private:
  void read_property(const ply::Property& property, Vec3& point) {
    if (property.role < Role::corners) {
      point[static_cast<std::size_t>(property.role)] = values_.coordinate(property.type);
      return;
    }
    const std::int64_t count = property.count_type ? values_.integer(*property.count_type) : 1;
    if (count < 0) values_.place().fail(fmt::format("a list has the negative count {}", count));
    if (property.role == Role::corners) {
      read_face(property.type, count);
    } else if (property.role == Role::strips) {
      read_strips(property.type, count);
    } else {
      values_.skip(property.type, static_cast<std::uint64_t>(count));
    }
  }

  void add_corner(std::int64_t index) {
    corners_.push_back(draft_.checked_index(index, header_.vertex_count, values_.place()));
  }

  void read_face(Type type, std::int64_t count) {
    const std::size_t line = values_.line();
    corners_.clear();
    for (; count > 0; --count) add_corner(values_.integer(type));
    draft_.add_facet(corners_, line, values_.place());
  }

  /// -1 starts a new strip. A repeated index only turns a strip round, and makes no facet.
  void read_strips(Type type, std::int64_t count) {
    corners_.clear();
    for (; count > 0; --count) {
      const std::int64_t index = values_.integer(type);
      if (index == -1) {
        corners_.clear();
        continue;
      }
      add_corner(index);
      const std::size_t n = corners_.size();
      if (n < 3) continue;
      const Triangle t{corners_[n - 2 - n % 2], corners_[n - 3 + n % 2], corners_[n - 1]};
      if (t[0] != t[1] && t[1] != t[2] && t[2] != t[0]) draft_.add_facet(t, values_.line(), values_.place());
    }
  }

  const ply::Header& header_;
  Values values_;
  MeshDraft draft_;
  std::vector<VertexId> corners_;
};

/// Binary data may start with any byte, so the header's last line is taken to end as its first does.
std::size_t start_of_data(std::string_view text, std::size_t after_keyword) {
  const std::size_t end = std::min(text.find_first_not_of(" \t", after_keyword), text.size());
  const bool has_lone_cr =
      text.substr(text.find_first_of("\r\n"), 2) != "\r\n" && text[text.find_first_of("\r\n")] == '\r';
  return std::min(text.size(), end + (!has_lone_cr && text.substr(end).starts_with("\r\n") ? 2 : 1));
}

}  // namespace

MeshDraft read_ply(std::string_view text) {
  Scanner in(text, {});
  const ply::Header header = ply::read_header(in);
  if (!header.byte_order) return Body(header, TextValues(in)).read();
  return Body(header, BinaryValues({text, start_of_data(text, in.offset()), *header.byte_order})).read();
}

}  // namespace solidspec::formats
