#include <atomic>

#include "formats/scanner.hpp"
#include "formats/solid/byte_reader.hpp"
#include "formats/solid/mesh_draft.hpp"
#include "solidspec/support/parallel.hpp"
#include "solidspec/support/words.hpp"

namespace solidspec::formats {
namespace {

constexpr std::size_t count_offset = 80;
constexpr std::size_t header_size = 84;
constexpr std::size_t record_size = 50;

/// A point by the bits of its single-precision coordinates, which are cheaper to hash and compare than their values.
struct Single {
  std::array<std::uint32_t, 3> bits;

  bool operator==(const Single& other) const {
    return ((bits[0] ^ other.bits[0]) | (bits[1] ^ other.bits[1]) | (bits[2] ^ other.bits[2])) == 0;
  }
  Vec3 widened() const {
    return {std::bit_cast<float>(bits[0]), std::bit_cast<float>(bits[1]), std::bit_cast<float>(bits[2])};
  }
  bool is_finite() const {
    constexpr std::uint32_t exponent = 0x7F800000;
    return std::max({bits[0] & exponent, bits[1] & exponent, bits[2] & exponent}) != exponent;
  }
};

std::uint64_t hash_of(const Single& p) {
  return p.bits[0] * 0x9E3779B97F4A7C15U + p.bits[1] * 0xD6E8FEB86659FD93U + p.bits[2] * 0xC2B2AE3D27D4EB4FU;
}

/// STL repeats a vertex for every facet, mostly soon after. Catching those here, within the cache, leaves a sixth of
/// the work for the full merge.
class RecentPoints {
 public:
  explicit RecentPoints(std::size_t expected)
      : slots_(std::bit_ceil(std::clamp<std::size_t>(expected, 2, 8192)), 0),
        translation_(64 - std::countr_zero(slots_.size())) {}

  /// The index of the last point with a like hash, or 0.
  template <class Point>
  VertexId& slot(const Point& point) {
    return slots_[hash_of(point) >> translation_];
  }

 private:
  std::vector<VertexId> slots_;
  int translation_;
};

std::uint64_t stated_count(std::string_view bytes) {
  return load<std::uint32_t>(&bytes[count_offset], std::endian::little);
}

/// The last two bytes of a record were meant to count the attribute bytes after it, though most exporters put a colour
/// or nothing there. These are the records' offsets, if the file's size bears the first reading out.
std::optional<std::vector<std::size_t>> records_with_attributes(std::string_view bytes) {
  if (bytes.size() < header_size || header_size + stated_count(bytes) * record_size >= bytes.size())
    return std::nullopt;
  std::vector<std::size_t> offsets;
  std::size_t at = header_size;
  while (offsets.size() < stated_count(bytes) && at + record_size <= bytes.size()) {
    offsets.push_back(at);
    at += record_size + load<std::uint16_t>(&bytes[at + record_size - 2], std::endian::little);
  }
  if (offsets.size() < stated_count(bytes) || at > bytes.size() || bytes.size() - at > 2 ||
      !is_padding(bytes.substr(at)) || at == header_size + offsets.size() * record_size)
    return std::nullopt;
  return offsets;
}

bool has_plain_records(std::string_view bytes) {
  if (bytes.size() < header_size) return false;
  const std::uint64_t end = header_size + stated_count(bytes) * record_size;
  return end <= bytes.size() && bytes.size() - end < record_size && is_padding(bytes.substr(end));
}

void require_matching_size(std::string_view bytes, std::vector<std::string>& notes) {
  if (bytes.size() < header_size) {
    throw InputError::at_byte(bytes.size(),
                              "the file ends within the 84 bytes that start a binary STL: it is truncated");
  }
  const std::uint64_t count = stated_count(bytes);
  const std::uint64_t room = (bytes.size() - header_size) / record_size;
  const std::string_view rest = bytes.substr(header_size + room * record_size);
  const ByteReader at_count(bytes, count_offset, std::endian::little);
  if (count != room || !(is_padding(rest) || rest.starts_with("endsolid"))) {
    at_count.fail(fmt::format(
        "the facet count of this binary STL is {}, but its {} bytes hold {}{}: {}", count, bytes.size(),
        counted(room, "facet"), rest.empty() ? "" : " and " + counted(rest.size(), "byte"),
        count > room ? "it is truncated, or the count is wrong" : "the count is wrong, or other data follows"));
  }
  MeshDraft::require_within(count, most_facets, "facets", at_count);
  if (!rest.empty()) notes.push_back(counted(rest.size(), "byte") + " of padding after the last facet ignored");
}

/// Fills the chunk's corners with indices into the points that it returns.
std::vector<Single> read_records(std::string_view bytes, Chunk chunk, std::span<VertexId> corners) {
  Buffer<Single> points(3 * (chunk.end - chunk.begin));
  RecentPoints recent(points.size());
  VertexId count = 0;
  for (std::size_t f = chunk.begin; f < chunk.end; ++f) {
    const char* at = &bytes[header_size + f * record_size];
    __builtin_prefetch(at + std::min<std::size_t>(2048, (chunk.end - f - 1) * record_size));
    for (std::size_t corner = 0; corner < 3; ++corner) {
      at += 12;  // The stored normal comes first.
      const auto word = [&](std::size_t axis) { return load<std::uint32_t>(at + 4 * axis, std::endian::little); };
      const Single point{word(0), word(1), word(2)};
      VertexId& slot = recent.slot(point);
      if (count == 0 || points[slot] != point) {
        points[count] = point;
        slot = count++;
      }
      corners[3 * f + corner] = slot;
    }
  }
  return {points.begin(), points.begin() + count};
}

class AsciiStl {
 public:
  explicit AsciiStl(std::string_view text) : in_(text, {}), recent_(text.size() / 32) {}

  MeshDraft read() {
    std::size_t solids = 0;
    std::string_view word = in_.any_word();
    do {
      if (!starts_with(word, "solid"))
        in_.fail_expecting(solids == 0 ? "'solid'" : "'solid' or the end of the file", word);
      ++solids;
      word = after_name("endsolid");
      // Some exporters write the first or the last line twice.
      while (starts_with(word = after_colours(word), "solid")) word = after_name("endsolid");
      for (; is_keyword(word, "facet"); word = after_colours(in_.any_word())) read_facet();
      if (!starts_with(word, "endsolid")) require_end(word, "solid", "'facet' or 'endsolid'");
      word = after_colours(after_name("solid"));
      while (starts_with(word, "endsolid") || (is_keyword(word, "end") && is_keyword(Scanner(in_).word(), "solid")))
        word = after_name("solid");
    } while (!word.empty());
    if (has_colours_) draft_.notes.emplace_back("colours are ignored");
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

  /// `word`, or if it starts a statement such as "color 0.2 0.4 0.9", the first after that.
  std::string_view after_colours(std::string_view word) {
    while (is_keyword(word, "color") || is_keyword(word, "colour")) {
      has_colours_ = true;
      for (word = in_.any_word(); Scanner::is_number(word) || word.starts_with('#') || word.starts_with("0x");)
        word = in_.any_word();
    }
    return word;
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
    require(after_colours(word), "outer");
    require(in_.any_word(), "loop");
    corners_.clear();
    for (word = in_.any_word(); is_keyword(word, "vertex"); word = in_.any_word()) {
      Vec3 point{};
      for (double& x : point.at) x = in_.next_coordinate(Scanner::Reach::any_line);
      VertexId& slot = recent_.slot(point);
      if (draft_.points.empty() || draft_.points[slot] != point) slot = draft_.add_point(point, in_);
      corners_.push_back(slot);
    }
    require_end(word, "loop", "'vertex' or 'endloop'");
    draft_.add_facet(corners_, line, in_);
    require_end(after_colours(in_.any_word()), "facet", "'endfacet'");
  }

  Scanner in_;
  RecentPoints recent_;
  MeshDraft draft_;
  std::vector<VertexId> corners_;
  bool has_colours_ = false;
};

}  // namespace

bool has_binary_stl_size(std::string_view bytes) {
  return has_plain_records(bytes) || records_with_attributes(bytes).has_value();
}

MeshDraft read_binary_stl(std::string_view bytes) {
  MeshDraft draft;
  std::string packed;
  const auto records = records_with_attributes(bytes);
  if (records) {
    packed = bytes.substr(0, header_size);
    for (const std::size_t at : *records) packed += bytes.substr(at, record_size);
    draft.notes.push_back(counted(bytes.size() - packed.size(), "attribute byte") + " after the facets ignored");
    bytes = packed;
  }
  require_matching_size(bytes, draft.notes);
  const std::size_t count = stated_count(bytes);
  Buffer<VertexId>& corners = draft.mesh.corners;
  corners.resize(3 * count);
  std::vector<std::vector<Single>> parts(chunk_count(count, default_chunk_size));
  std::atomic<bool> all_finite = true;
  for_chunks(count, default_chunk_size, [&](Chunk chunk) {
    parts[chunk.index] = read_records(bytes, chunk, corners);
    if (!std::ranges::all_of(parts[chunk.index], &Single::is_finite)) all_finite = false;
  });
  for (std::size_t c = 0; !all_finite && c < corners.size(); ++c) {
    if (parts[c / 3 / default_chunk_size][corners[c]].is_finite()) continue;
    throw InputError::at_byte(records ? records->at(c / 3) : header_size + c / 3 * record_size,
                              fmt::format("facet {} has a coordinate that is NaN or infinite", c / 3 + 1));
  }

  std::vector<VertexId> offsets{0};
  for (const auto& part : parts) offsets.push_back(offsets.back() + static_cast<VertexId>(part.size()));
  draft.points.resize(offsets.back());
  for_chunks(count, default_chunk_size, [&](Chunk chunk) {
    const VertexId offset = offsets[chunk.index];
    const std::vector<Single> part = std::move(parts[chunk.index]);
    std::ranges::transform(part, &draft.points[offset], &Single::widened);
    for (std::size_t c = 3 * chunk.begin; c < 3 * chunk.end; ++c) corners[c] += offset;
  });
  return draft;
}

MeshDraft read_ascii_stl(std::string_view text) { return AsciiStl(text).read(); }

}  // namespace solidspec::formats
