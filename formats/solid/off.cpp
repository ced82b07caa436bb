#include "formats/scanner.hpp"
#include "formats/solid/byte_reader.hpp"
#include "formats/solid/mesh_draft.hpp"
#include "solidspec/support/words.hpp"

namespace solidspec::formats {
namespace {

/// Geomview's [ST][C][N][4][n]OFF.
struct Keyword {
  std::size_t extras = 0;  ///< Values after each vertex's coordinates: texture, colour, normal.
  bool is_homogeneous = false;
  bool states_dimension = false;
  std::string_view glued;  ///< Some data sets leave out the space before the first count.
};

std::optional<Keyword> parse_keyword(std::string_view word) {
  const auto take = [&](std::string_view part) {
    const bool found = is_keyword(word.substr(0, part.size()), part);
    if (found) word.remove_prefix(part.size());
    return found;
  };
  Keyword keyword;
  // Only letter case tells N from n, so n counts as the dimension only in front of a capital OFF.
  for (bool more = true; more && !word.starts_with("nOFF");) {
    const std::size_t before = keyword.extras;
    keyword.extras += take("st") ? 2U : 0U;
    keyword.extras += take("c") ? 4U : 0U;
    keyword.extras += !word.starts_with("nOFF") && take("n") ? 3U : 0U;
    more = keyword.extras > before;
  }
  keyword.is_homogeneous = take("4");
  keyword.states_dimension = take("n");
  if (!take("off") || !(word.empty() || parse_integer(word))) return std::nullopt;
  keyword.glued = word;
  return keyword;
}

struct Counts {
  std::uint64_t vertices = 0;
  std::uint64_t faces = 0;
  std::int64_t edges = 0;

  template <class Place>
  void require_room(std::uint64_t bytes, const Place& place) const {
    MeshDraft::require_within(vertices, most_vertices, "vertices", place);
    MeshDraft::require_within(faces, most_facets, "facets", place);
    if (6 * vertices + 2 * faces > bytes + 1) {
      place.fail(fmt::format("the counts, {} and {}, are too large for the file: it is truncated, or they are wrong",
                             counted(vertices, "vertex", "vertices"), counted(faces, "face")));
    }
  }
};

template <class Place>
void require_three_dimensions(std::uint64_t dimension, const Place& place) {
  if (dimension != 3) place.fail(fmt::format("the vertices have {} dimensions, not 3", dimension));
}

/// Dividing would round, and the file would no longer be judged as it is.
template <class Place>
void require_unit_weight(double weight, const Place& place) {
  if (weight != 1) place.fail(fmt::format("the homogeneous coordinate is {}, not 1; export plain OFF", weight));
}

MeshDraft read_binary(ByteReader in, const Keyword& keyword) {
  if (keyword.states_dimension) require_three_dimensions(in.read<std::uint32_t>(), in);
  const Counts counts{in.read<std::uint32_t>(), in.read<std::uint32_t>()};
  in.skip(4);
  counts.require_room(in.rest().size(), in);
  MeshDraft draft;
  for (std::uint64_t v = 0; v < counts.vertices; ++v) {
    draft.add_point({in.read<float>(), in.read<float>(), in.read<float>()}, in);
    if (keyword.is_homogeneous) require_unit_weight(in.read<float>(), in);
    in.skip(4 * keyword.extras);
  }
  std::vector<VertexId> corners;
  for (std::uint64_t f = 0; f < counts.faces; ++f) {
    corners.clear();
    for (auto left = in.read<std::uint32_t>(); left > 0; --left) {
      corners.push_back(draft.checked_index(in.read<std::int32_t>(), counts.vertices, in));
    }
    draft.add_facet(corners, 0, in);
    in.skip(4 * std::size_t{in.read<std::uint32_t>()});  // Its colour.
  }
  if (in.rest().size() > 2 || !is_padding(in.rest()))
    in.fail("data follows the last face: the header's counts are wrong");
  return draft;
}

/// Colours may follow a vertex or a face to the end of its line. A file without them may break its lines anywhere.
enum class Layout : std::uint8_t { by_lines, free };

class TextBody {
 public:
  TextBody(const Scanner& in, const Keyword& keyword, Counts counts, Layout layout)
      : in_(in), keyword_(keyword), counts_(counts), layout_(layout) {}

  MeshDraft read() {
    for (std::uint64_t v = 0; v < counts_.vertices; ++v) read_vertex();
    for (std::uint64_t f = 0; f < counts_.faces; ++f) read_face();
    skip_edges();
    if (const std::string_view more = in_.any_word(); !more.empty()) {
      in_.fail(fmt::format("{} follows the last face: the header's count of {} is wrong", quoted(more),
                           counted(counts_.faces, "face")));
    }
    in_.settle_commas(draft_.notes);
    return std::move(draft_);
  }

 private:
  using Reach = Scanner::Reach;

  Reach further() const { return layout_ == Layout::by_lines ? Reach::this_line : Reach::any_line; }

  std::size_t skip_extras(std::size_t most) {
    std::size_t count = 0;
    if (layout_ == Layout::free) return count;
    for (std::string_view word = in_.word(); !word.empty(); word = in_.word()) {
      if (count++ == most || !Scanner::is_number(word)) in_.fail_expecting("the end of the line", word);
    }
    return count;
  }

  /// Some collections of polyhedra list the edges too. A line of two numbers cannot be a face that was not counted.
  void skip_edges() {
    if (layout_ == Layout::free || counts_.edges <= 0) return;
    Scanner ahead = in_;
    for (std::int64_t e = 0; e < counts_.edges; ++e) {
      if (!parse_integer(ahead.any_word()) || !parse_integer(ahead.word()) || !ahead.word().empty()) return;
    }
    in_ = ahead;
    draft_.notes.emplace_back("the list of edges after the faces is not judged");
  }

  void read_vertex() {
    draft_.add_point(
        {in_.next_coordinate(Reach::any_line), in_.next_coordinate(further()), in_.next_coordinate(further())}, in_);
    if (keyword_.is_homogeneous) require_unit_weight(in_.next_coordinate(further()), in_);
    // Otherwise a wrong count could make a face pass for a vertex.
    const std::size_t extras = skip_extras(9);
    if (keyword_.extras == 0 && vertex_extras_.value_or(extras) != extras) {
      in_.fail("this vertex has another number of values than the first; the header's counts may be wrong");
    }
    vertex_extras_ = extras;
  }

  void read_face() {
    const std::uint64_t size = in_.next_count(Reach::any_line, "a face's corners");
    const std::size_t line = in_.line();
    corners_.clear();
    while (corners_.size() < size) {
      corners_.push_back(draft_.checked_index(in_.next_index(further()), counts_.vertices, in_));
    }
    draft_.add_facet(corners_, line, in_);
    skip_extras(4);
  }

  Scanner in_;
  Keyword keyword_;
  Counts counts_;
  Layout layout_;
  std::optional<std::size_t> vertex_extras_;
  MeshDraft draft_;
  std::vector<VertexId> corners_;
};

}  // namespace

bool is_off_keyword(std::string_view word) { return parse_keyword(word).has_value(); }

MeshDraft read_off(std::string_view text) {
  Scanner in(text, {.hash_comments = true});
  std::string_view word = in.any_word();
  const Keyword keyword = parse_keyword(word).value_or(Keyword{.glued = word});
  if (!is_off_keyword(word) && !parse_integer(word)) in.fail_expecting("'OFF'", word);
  word = keyword.glued.empty() ? in.any_word() : keyword.glued;
  if (is_keyword(word, "binary")) {
    in.next_line();
    return read_binary(ByteReader(text, in.offset(), std::endian::big), keyword);
  }
  if (keyword.states_dimension) {
    require_three_dimensions(in.count(word, "dimensions"), in);
    word = in.any_word();
  }
  Counts counts{in.count(word, "vertices"), in.count(in.any_word(), "faces")};
  if (word = in.word(); !word.empty() && !parse_integer(word)) in.fail_expecting("the count of edges", word);
  counts.edges = parse_integer(word).value_or(0);
  counts.require_room(in.remaining(), in);
  try {
    return TextBody(in, keyword, counts, Layout::by_lines).read();
  } catch (const InputError& by_lines) {
    if (keyword.extras > 0) throw;
    try {
      if (word.empty()) in.count(in.any_word(), "edges");
      return TextBody(in, keyword, counts, Layout::free).read();
    } catch (const InputError&) {
      throw by_lines;
    }
  }
}

}  // namespace solidspec::formats
