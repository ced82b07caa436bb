#include "solidspec/model/formats/byte_reader.hpp"
#include "solidspec/model/formats/mesh_draft.hpp"
#include "solidspec/model/formats/scanner.hpp"
#include "solidspec/spec/support/parallel.hpp"
#include "solidspec/spec/support/words.hpp"

namespace solidspec::formats {
namespace {

constexpr std::size_t count_offset = 80;
constexpr std::size_t header_size = 84;
constexpr std::size_t record_size = 50;

/// STL repeats a vertex for every facet, mostly soon after. Catching those here, within the cache, leaves a sixth of
/// the work for the full merge.
template <class Point>
class RecentPoints {
 public:
  explicit RecentPoints(std::size_t expected) : slots_(std::bit_ceil(std::clamp<std::size_t>(expected, 2, 16384)), 0), shift_(64 - std::countr_zero(slots_.size())) {}

  /// The index of a recent equal among `points`, or else the one that `add` gives it.
  template <class Add>
  VertexId index_of(const Point& point, std::span<const Point> points, const Add& add) {
    VertexId& slot = slots_[hash_of(point) >> shift_];
    if (slot >= points.size() || points[slot] != point) slot = add();
    return slot;
  }

 private:
  std::vector<VertexId> slots_;
  int shift_;
};

std::uint64_t stated_count(std::string_view bytes) { return load<std::uint32_t>(&bytes[count_offset], std::endian::little); }

void require_matching_size(std::string_view bytes, std::vector<std::string>& notes) {
  if (bytes.size() < header_size) {
    throw InputError::at_byte(bytes.size(), "the file ends within the 84 bytes that start a binary STL: it is truncated");
  }
  const std::uint64_t count = stated_count(bytes);
  const std::uint64_t room = (bytes.size() - header_size) / record_size;
  const std::string_view rest = bytes.substr(header_size + room * record_size);
  const ByteReader at_count(bytes, count_offset, std::endian::little);
  if (count != room || !(is_padding(rest) || rest.starts_with("endsolid"))) {
    at_count.fail(fmt::format("the facet count of this binary STL is {}, but its {} bytes hold {}{}: {}", count,
                              bytes.size(), counted(room, "facet"), rest.empty() ? "" : " and " + counted(rest.size(), "byte"),
                              count > room ? "it is truncated, or the count is wrong" : "the count is wrong, or other data follows"));
  }
  MeshDraft::require_within(count, most_facets, "facets", at_count);
  if (!rest.empty()) notes.push_back(counted(rest.size(), "byte") + " of padding after the last facet ignored");
}

using Single = Triple<float>;

/// Fills the chunk's corners with indices into the points that it returns. Stops at a point that is not finite.
std::vector<Single> read_records(std::string_view bytes, Chunk chunk, Buffer<VertexId>& corners, std::size_t& bad_facet) {
  std::vector<Single> points;
  points.reserve(chunk.end - chunk.begin);
  RecentPoints<Single> recent(3 * (chunk.end - chunk.begin));
  for (std::size_t f = chunk.begin; f < chunk.end && bad_facet == 0; ++f) {
    for (std::size_t corner = 0; corner < 3; ++corner) {
      const char* const at = &bytes[header_size + f * record_size + 12 * (corner + 1)];
      const auto coordinate = [&](std::size_t axis) { return load<float>(at + 4 * axis, std::endian::little); };
      const Single point{coordinate(0), coordinate(1), coordinate(2)};
      corners[3 * f + corner] = recent.index_of(point, points, [&] {
        if (!std::isfinite(point[0]) || !std::isfinite(point[1]) || !std::isfinite(point[2])) bad_facet = f + 1;
        points.push_back(point);
        return static_cast<VertexId>(points.size() - 1);
      });
    }
  }
  return points;
}

class AsciiStl {
 public:
  explicit AsciiStl(std::string_view text) : in_(text, {}), recent_(text.size() / 32) {}

  MeshDraft read() {
    std::size_t solids = 0;
    std::string_view word = in_.any_word();
    do {
      if (!starts_with(word, "solid")) in_.fail_expecting(solids == 0 ? "'solid'" : "'solid' or the end of the file", word);
      ++solids;
      for (word = after_name("endsolid"); is_keyword(word, "facet"); word = in_.any_word()) read_facet();
      if (!starts_with(word, "endsolid")) require_end(word, "solid", "'facet' or 'endsolid'");
      word = after_name("solid");
    } while (!word.empty());
    if (solids > 1) draft_.notes.push_back(fmt::format("the file's {} solids are judged together", solids));
    in_.settle_commas(draft_.notes);
    return std::move(draft_);
  }

 private:
  static bool starts_with(std::string_view word, std::string_view keyword) {
    return is_keyword(word.substr(0, keyword.size()), keyword);
  }

  void require(std::string_view word, std::string_view keyword) const {
    if (!is_keyword(word, keyword)) in_.fail_expecting(fmt::format("'{}'", keyword), word);
  }

  /// Some exporters write "end loop", "end facet" and "end solid".
  void require_end(std::string_view word, std::string_view of, std::string_view wanted) {
    const bool is_one_word = starts_with(word, "end") && is_keyword(word.substr(3), of);
    if (!is_one_word && !(is_keyword(word, "end") && is_keyword(in_.word(), of))) in_.fail_expecting(wanted, word);
  }

  /// A name runs to the end of its line, unless the file goes on within that line: facets must not pass for a name.
  std::string_view after_name(std::string_view follower) {
    if (!line_has_facet()) return in_.next_line() ? in_.any_word() : std::string_view();
    std::string_view word = in_.word();
    while (!is_keyword(word, follower) && !starts_facet(word, in_)) word = in_.word();
    return word;
  }

  static bool starts_facet(std::string_view word, Scanner rest) {
    if (!is_keyword(word, "facet")) return false;
    const std::string_view second = rest.any_word();
    return is_keyword(second, "normal") || is_keyword(second, "outer");
  }

  bool line_has_facet() const {
    Scanner ahead = in_;
    std::string_view word = ahead.word();
    while (!word.empty() && !starts_facet(word, ahead)) word = ahead.word();
    return !word.empty();
  }

  void read_facet() {
    const std::size_t line = in_.line();
    std::string_view word = in_.any_word();
    if (is_keyword(word, "normal")) {
      // The stored normal is not judged, and is often NaN in one spelling or another.
      word = in_.any_word();
      for (int i = 0; i < 3 && !is_keyword(word, "outer"); ++i) word = in_.any_word();
    }
    require(word, "outer");
    require(in_.any_word(), "loop");
    corners_.clear();
    for (word = in_.any_word(); is_keyword(word, "vertex"); word = in_.any_word()) {
      Vec3 point{};
      for (double& x : point.at) x = in_.coordinate(in_.any_word());
      corners_.push_back(recent_.index_of(point, draft_.points, [&] { return draft_.add_point(point, in_); }));
    }
    require_end(word, "loop", "'vertex' or 'endloop'");
    draft_.add_facet(corners_, line, in_);
    require_end(in_.any_word(), "facet", "'endfacet'");
  }

  Scanner in_;
  RecentPoints<Vec3> recent_;
  MeshDraft draft_;
  std::vector<VertexId> corners_;
};

}  // namespace

bool has_binary_stl_size(std::string_view bytes) {
  return bytes.size() >= header_size && bytes.size() == header_size + stated_count(bytes) * record_size;
}

MeshDraft read_binary_stl(std::string_view bytes) {
  MeshDraft draft;
  require_matching_size(bytes, draft.notes);
  const std::size_t count = stated_count(bytes);
  Buffer<VertexId>& corners = draft.mesh.corners;
  corners.resize(3 * count);
  std::vector<std::vector<Single>> parts(chunk_count(count, default_chunk_size));
  std::vector<std::size_t> bad_facets(parts.size());
  for_chunks(count, default_chunk_size, [&](Chunk chunk) {
    std::size_t bad_facet = 0;
    parts[chunk.index] = read_records(bytes, chunk, corners, bad_facet);
    bad_facets[chunk.index] = bad_facet;
  });
  for (const std::size_t facet : bad_facets) {
    if (facet == 0) continue;
    throw InputError::at_byte(header_size + (facet - 1) * record_size,
                              fmt::format("facet {} has a coordinate that is NaN or infinite", facet));
  }

  std::vector<VertexId> offsets{0};
  for (const auto& part : parts) offsets.push_back(offsets.back() + static_cast<VertexId>(part.size()));
  draft.points.resize(offsets.back());
  for_chunks(count, default_chunk_size, [&](Chunk chunk) {
    const VertexId offset = offsets[chunk.index];
    const std::vector<Single> part = std::move(parts[chunk.index]);
    std::ranges::transform(part, &draft.points[offset], [](const Single& p) { return Vec3{p[0], p[1], p[2]}; });
    for (std::size_t c = 3 * chunk.begin; c < 3 * chunk.end; ++c) corners[c] += offset;
  });
  return draft;
}

MeshDraft read_ascii_stl(std::string_view text) { return AsciiStl(text).read(); }

}  // namespace solidspec::formats
