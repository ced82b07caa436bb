#include "formats/scene/three_mf_rows.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include <fast_float/fast_float.h>

#include "solidspec/support/parallel.hpp"

namespace solidspec::formats {
namespace {

/// Each step says whether the text went on as it expects.
class RowCursor {
 public:
  explicit RowCursor(std::string_view text) : at_(text.data()), end_(text.data() + text.size()) {}

  const char* position() const { return at_; }

  bool blanks() {
    const char* const start = at_;
    while (at_ != end_ && (*at_ == ' ' || *at_ == '\n' || *at_ == '\t' || *at_ == '\r')) ++at_;
    return at_ != start;
  }

  [[gnu::always_inline]] bool take(std::string_view word) {
    if (!std::string_view(at_, end_).starts_with(word)) return false;
    at_ += word.size();
    return true;
  }

  /// `start` is the name with its equals sign.
  template <class Number>
  [[gnu::always_inline]] bool attribute(std::string_view start, Number& value) {
    if (!blanks() || !take(start) || !is_at_quote()) return false;
    const char quote = *at_++;
    const auto [stop, error] = [&] {
      if constexpr (std::floating_point<Number>) {
        return fast_float::from_chars(at_, end_, value);
      } else {
        return std::from_chars(at_, end_, value);
      }
    }();
    if (error != std::errc() || stop == end_ || *stop != quote) return false;
    at_ = stop + 1;
    return true;
  }

  /// Passes over colours and a slicer's painting, but over no attribute that could be a coordinate, a corner or a
  /// namespace.
  bool end_of_row() {
    while (blanks() && at_ != end_ && *at_ >= 'a' && *at_ < 'v') {
      while (at_ != end_ && ((*at_ >= 'a' && *at_ <= 'z') || (*at_ >= '0' && *at_ <= ':') || *at_ == '_')) ++at_;
      if (!take("=") || !is_at_quote()) return false;
      at_ = std::find(at_ + 1, end_, *at_);
      if (at_ == end_) return false;
      ++at_;
    }
    return take("/>");
  }

 private:
  bool is_at_quote() const { return at_ != end_ && (*at_ == '"' || *at_ == '\''); }

  const char* at_;
  const char* end_;
};

template <class Value>
struct RowPiece {
  std::string_view text;
  std::size_t used = 0;
  std::vector<Value> values = {};
};

/// The end of the rows is not known beforehand. So they are read in rounds of ever more pieces, and a piece counts only
/// if all before it were read to their ends, which shows that it starts at a row.
template <class Value>
std::size_t read_plain_rows(std::string_view text, Buffer<Value>& all, const auto& read_row) {
  constexpr std::size_t piece_size = 1U << 17U;
  constexpr std::size_t most_pieces = 64;
  std::size_t used = 0;
  std::vector<RowPiece<Value>> pieces;
  for (std::size_t count = 1; used < text.size(); count = std::min(2 * count, most_pieces)) {
    pieces.resize(count);
    std::string_view rest = text.substr(used);
    for (RowPiece<Value>& piece : pieces) {
      piece.text = rest.substr(0, rest.substr(0, 2 * piece_size).find('<', piece_size));
      rest.remove_prefix(piece.text.size());
    }
    const auto read_piece = [&](std::size_t i) {
      // The pieces lie side by side, and the threads would contend for their cache lines.
      std::vector<Value> values = std::move(pieces[i].values);
      values.clear();
      RowCursor cursor(pieces[i].text);
      const char* reached = nullptr;
      do {
        cursor.blanks();
        reached = cursor.position();
      } while (read_row(cursor, values));
      pieces[i].used = static_cast<std::size_t>(reached - pieces[i].text.data());
      pieces[i].values = std::move(values);
    };
    for_each_index(count, read_piece, 1);
    for (const RowPiece<Value>& piece : pieces) {
      all.insert(all.end(), piece.values.begin(), piece.values.end());
      used += piece.used;
      if (piece.used < piece.text.size()) return used;
    }
  }
  return used;
}

}  // namespace

std::size_t read_plain_vertices(std::string_view text, Buffer<Vec3>& points) {
  return read_plain_rows(text, points, [](RowCursor& in, std::vector<Vec3>& values) {
    Vec3 p{};
    const bool is_plain = in.take("<vertex") && in.attribute("x=", p[0]) && in.attribute("y=", p[1]) &&
                          in.attribute("z=", p[2]) && in.end_of_row() && std::isfinite(sum_norm(p));
    if (is_plain) values.push_back(p);
    return is_plain;
  });
}

std::size_t read_plain_triangles(std::string_view text, std::size_t vertex_count, Buffer<VertexId>& corners) {
  return read_plain_rows(text, corners, [&](RowCursor& in, std::vector<VertexId>& values) {
    Triangle t{};
    const bool is_plain = in.take("<triangle") && in.attribute("v1=", t[0]) && in.attribute("v2=", t[1]) &&
                          in.attribute("v3=", t[2]) && in.end_of_row() && std::ranges::max(t) < vertex_count;
    for (std::size_t i = 0; is_plain && i < 3; ++i) values.push_back(t.at(i));
    return is_plain;
  });
}

}  // namespace solidspec::formats
