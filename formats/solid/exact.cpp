#include "formats/scanner.hpp"
#include "formats/solid/mesh_draft.hpp"

namespace solidspec::formats {
namespace {

Rational read_coordinate(Scanner& in, std::string_view word) {
  constexpr std::size_t longest = 20'000;
  if (word.size() > longest) in.fail(fmt::format("a coordinate is longer than the limit of {} characters", longest));
  const auto value = Rational::parse(word);
  if (!value) in.fail_expecting("an integer or a fraction such as -22/7", word);
  if (std::isinf(value->nearest()))
    in.fail(fmt::format("the coordinate {} is beyond the range of doubles", quoted(word)));
  return *value;
}

void require_end_of_line(Scanner& in) {
  if (const std::string_view more = in.word(); !more.empty()) in.fail_expecting("the end of the line", more);
}

}  // namespace

MeshDraft read_exact(std::string_view text) {
  Scanner in(text, {.hash_comments = true});
  if (const auto word = in.any_word(); !is_keyword(word, exact_keyword)) in.fail_expecting(quoted(exact_keyword), word);
  const std::string_view version = in.word();
  if (!parse_integer(version)) in.fail_expecting("the version of the format", version);
  if (parse_integer(version) != exact_version) {
    in.fail(fmt::format("this is version {} of the exact format, and this solidspec reads version {}", version,
                        exact_version));
  }
  const std::uint64_t vertex_count = in.count(in.any_word(), "vertices");
  const std::uint64_t facet_count = in.count(in.word(), "facets");
  MeshDraft::require_within(vertex_count, most_vertices, "vertices", in);
  MeshDraft::require_within(facet_count, most_facets, "facets", in);
  require_end_of_line(in);

  MeshDraft draft;
  for (std::uint64_t v = 0; v < vertex_count; ++v) {
    draft.exact_points.push_back(
        {read_coordinate(in, in.any_word()), read_coordinate(in, in.word()), read_coordinate(in, in.word())});
    require_end_of_line(in);
  }
  std::vector<VertexId> corners;
  for (std::uint64_t f = 0; f < facet_count; ++f) {
    corners.clear();
    for (std::uint64_t left = in.count(in.any_word(), "a facet's corners"); left > 0; --left) {
      corners.push_back(draft.checked_index(in.index(in.word()), vertex_count, in));
    }
    draft.add_facet(corners, in.line(), in);
    require_end_of_line(in);
  }
  if (const auto word = in.any_word(); !is_keyword(word, "end")) in.fail_expecting("'end'", word);
  if (const auto word = in.any_word(); !word.empty()) in.fail_expecting("the end of the file", word);
  return draft;
}

}  // namespace solidspec::formats
