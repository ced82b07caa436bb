#include <algorithm>
#include <utility>

#include "formats/scanner.hpp"
#include "formats/solid/mesh_draft.hpp"
#include "solidspec/support/words.hpp"

namespace solidspec::formats {
namespace {

bool is_among(std::string_view word, std::initializer_list<std::string_view> keywords) {
  return std::ranges::any_of(keywords, [&](std::string_view keyword) { return is_keyword(word, keyword); });
}

/// Statements that add nothing to the shape.
bool is_ignored(std::string_view word) {
  return is_among(word, {"vt",        "vn",     "vp",     "g",      "o",     "s",        "mg",       "usemtl",
                         "mtllib",    "usemap", "maplib", "lod",    "bevel", "c_interp", "d_interp", "shadow_obj",
                         "trace_obj", "ctech",  "stech",  "cstype", "deg",   "bmat",     "step",     "parm",
                         "trim",      "hole",   "scrv",   "sp",     "end",   "con",      "curv2"});
}

/// Lines that are passed over, and worth a note.
struct Skipped {
  std::size_t count = 0;
  std::size_t first_line = 0;
  std::string_view first_word;

  void add(std::string_view word, std::size_t line) {
    if (count++ == 0) *this = {1, line, word};
  }

  void note(std::string_view what, std::vector<std::string>& notes) const {
    if (count == 0) return;
    notes.push_back(fmt::format("{} {} ignored, first {} on line {}", counted(count, "line"), what, quoted(first_word),
                                first_line));
  }
};

class Obj {
 public:
  explicit Obj(std::string_view text) : in_(text, {.hash_comments = true, .backslash_continues = true}) {}

  MeshDraft read() {
    for (std::string_view word = in_.any_word(); !word.empty(); word = in_.any_word()) {
      if (is_keyword(word, "v")) {
        read_vertex();
      } else if (is_keyword(word, "f") || is_keyword(word, "fo")) {
        read_face();
      } else {
        pass_over(word);
      }
    }
    for (const auto& [index, line] : forward_references_) {
      if (index <= draft_.points.size()) continue;
      throw InputError::at_line(line, fmt::format("the vertex index {} is past the file's {}", index,
                                                  counted(draft_.points.size(), "vertex", "vertices")));
    }
    if (draft_.mesh.facet_count() == 0 && unknown_.count > 0) {
      throw InputError::at_line(unknown_.first_line, fmt::format("{} is no OBJ statement, and the file has no faces",
                                                                 quoted(unknown_.first_word)));
    }
    wires_.note("with points or curves", draft_.notes);
    unknown_.note("with unknown statements", draft_.notes);
    in_.settle_commas(draft_.notes);
    return std::move(draft_);
  }

 private:
  void read_vertex() {
    Vec3 point{};
    for (double& x : point.at) x = in_.next_coordinate();
    draft_.add_point(point, in_);
    // A weight or a colour may follow.
    for (std::string_view word = in_.word(); !word.empty(); word = in_.word()) {
      if (!Scanner::is_number(word)) in_.fail_expecting("a weight, a colour or the end of the line", word);
    }
  }

  VertexId corner(std::string_view word) {
    const auto index = parse_integer(word.substr(0, word.find('/')));
    if (!index || word.find_first_not_of("0123456789/+-") != std::string_view::npos)
      in_.fail_expecting("a vertex index", word);
    const auto known = static_cast<std::int64_t>(draft_.points.size());
    if (*index == 0) in_.fail("the vertex index 0 is not valid: OBJ counts from 1");
    if (*index < -known) in_.fail(fmt::format("the vertex index {} reaches back past the first vertex", *index));
    if (*index > known && (forward_references_.empty() || std::cmp_greater(*index, forward_references_.back().first))) {
      forward_references_.emplace_back(*index, in_.line());
    }
    return static_cast<VertexId>(*index < 0 ? known + *index : *index - 1);
  }

  void read_face() {
    const std::size_t line = in_.line();
    corners_.clear();
    for (std::string_view word = in_.word(); !word.empty(); word = in_.word()) corners_.push_back(corner(word));
    draft_.add_facet(corners_, line, in_);
  }

  void pass_over(std::string_view word) {
    if (is_among(word, {"surf", "call"})) {
      in_.fail(fmt::format("{} brings in geometry that is not polygons of this file; export the model as a mesh",
                           quoted(word)));
    }
    if (is_among(word, {"p", "l", "curv"})) {
      wires_.add(word, in_.line());
    } else if (!is_ignored(word)) {
      // A vertex or face that lost its keyword, or is glued to it, must not be dropped.
      const auto is_letter = [](char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; };
      if (!std::ranges::all_of(word, is_letter)) in_.fail_expecting("an OBJ statement such as 'v' or 'f'", word);
      unknown_.add(word, in_.line());
    }
    in_.skip_statement(is_obj_keyword);
  }

  Scanner in_;
  MeshDraft draft_;
  std::vector<VertexId> corners_;
  std::vector<std::pair<std::uint64_t, std::size_t>> forward_references_;  ///< Each new greatest index, and its line.
  Skipped wires_;
  Skipped unknown_;
};

}  // namespace

bool is_obj_keyword(std::string_view word) { return is_among(word, {"v", "f", "p", "l"}) || is_ignored(word); }

MeshDraft read_obj(std::string_view text) { return Obj(text).read(); }

}  // namespace solidspec::formats
