#include "cli/source_text.hpp"

#include <ranges>

#include <fmt/format.h>

namespace solidspec::cli {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

bool is_of_a_word(char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_'; }
bool opens(char c) { return c == '(' || c == '[' || c == '{'; }

/// Past the literal, comment or word that starts here, or else past the one character.
std::size_t past_token(std::string_view text, std::size_t at) {
  const char first = text[at];
  if (text.substr(at, 2) == "//") return std::min(text.find('\n', at), text.size());
  if (text.substr(at, 2) == "/*") return text.find("*/", at) + 2;
  if (first == '"' || first == '\'') {
    for (++at; at < text.size() && text[at] != first; ++at) at += text[at] == '\\' ? 1 : 0;
    return at + 1;
  }
  const bool is_number = std::isdigit(static_cast<unsigned char>(first)) != 0;
  for (++at; is_of_a_word(first) && at < text.size() && (is_of_a_word(text[at]) || (is_number && text[at] == '\''));)
    ++at;
  return at;
}

/// Likewise, but all that a bracket holds is one.
std::size_t past_group(std::string_view text, std::size_t at) {
  if (!opens(text[at])) return past_token(text, at);
  for (++at; at < text.size() && std::string_view(")]}").find(text[at]) == nowhere;) at = past_group(text, at);
  return at + 1;
}

struct Excerpt {
  const SourceFile* file;
  std::size_t begin;
  std::size_t end;

  std::string_view view() const { return file->text.substr(begin, end - begin); }
  std::size_t line() const {
    return 1 + static_cast<std::size_t>(std::ranges::count(file->text.substr(0, begin), '\n'));
  }

  /// Without the margin of its first line.
  std::string text() const {
    const std::size_t start = file->text.rfind('\n', begin) + 1;
    const std::size_t margin = file->text.find_first_not_of(' ', start) - start;
    // Where it starts far along a line, what is lined up under that start moves left with it.
    const std::size_t column = begin - start > margin + 24 ? begin - start : margin;
    std::vector<std::string_view> lines;
    for (const auto range : std::views::split(view(), '\n')) {
      const std::string_view each(range.begin(), range.end());
      const std::size_t indent = std::min(each.find_first_not_of(' '), each.size());
      lines.push_back(each.substr(lines.empty() ? 0 : indent >= column ? column : std::min(margin, indent)));
    }
    return fmt::format("{}", fmt::join(lines, "\n"));
  }
};

/// Of a function or a constant with this name.
void add_definitions(const SourceFile& file, std::string_view name, std::vector<Excerpt>& found) {
  const std::string_view text = file.text;
  for (std::size_t at = text.find(name); at != nowhere; at = text.find(name, at + 1)) {
    const std::size_t start = text.rfind('\n', at) + 1;
    // Such a definition starts in the first column, and its name comes before any bracket.
    if (start == at || is_of_a_word(text[at - 1]) || !is_of_a_word(text[start]) ||
        past_token(text, at) != at + name.size() || text.substr(start, at - start).find_first_of("(={") != nowhere)
      continue;
    std::size_t end = at + name.size();
    const bool is_constant = text.substr(end, 2) == " =";
    if (!is_constant && text[end] != '(') continue;
    while (end < text.size() && text[end] != ';' && (is_constant || text[end] != '{')) end = past_group(text, end);
    if (end < text.size() && (is_constant || text[end] == '{')) found.push_back({&file, start, past_group(text, end)});
  }
}

std::string_view folder_of(const SourceFile& file) { return file.path.substr(0, file.path.rfind('/')); }

/// In the same file, or else in its folder, or else anywhere.
std::vector<Excerpt> definitions_of(std::string_view name, const SourceFile& near, std::span<const SourceFile> files) {
  std::vector<Excerpt> found;
  add_definitions(near, name, found);
  for (const bool is_near : {true, false}) {
    if (!found.empty()) break;
    for (const SourceFile& file : files) {
      if ((folder_of(file) == folder_of(near)) == is_near) add_definitions(file, name, found);
    }
  }
  return found;
}

/// A member of a class is not meant unless the predicate names that class.
bool is_meant_by(std::string_view predicate, std::string_view name, const Excerpt& definition) {
  const std::string_view heading = definition.view().substr(0, definition.view().find_first_of("(="));
  const std::string_view full_name = heading.substr(heading.find_last_of(" &*") + 1);
  return !full_name.ends_with(fmt::format("::{}", name)) || predicate.find(full_name) != nowhere;
}

/// The call's bracket, and where its last argument starts.
std::pair<std::size_t, std::size_t> call_at(std::string_view text, std::source_location place) {
  std::size_t at = 0;
  for (std::size_t line = 1; line < place.line(); ++line) at = text.find('\n', at) + 1;
  const std::size_t bracket = text.find('(', at + std::max<std::size_t>(place.column(), 1) - 1);
  std::size_t last = bracket + 1;
  for (at = last; text.at(at) != ')'; at = past_group(text, at)) last = text[at] == ',' ? at + 1 : last;
  return {bracket, text.find_first_not_of(" \n", last)};
}

}  // namespace

Definition definition_at(std::span<const std::source_location> places, std::span<const SourceFile> files) {
  std::vector<Excerpt> calls;
  std::vector<Excerpt> named;
  for (const std::source_location place : places) {
    const std::string path = std::string("/") + place.file_name();
    const auto file = std::ranges::find_if(
        files, [&](const SourceFile& each) { return path.ends_with('/' + std::string(each.path)); });
    if (file == files.end()) return {};
    const auto [bracket, last] = call_at(file->text, place);
    const Excerpt predicate{&*file, last, past_group(file->text, bracket) - 1};
    const bool is_a_name =
        std::ranges::all_of(predicate.view(), [](char c) { return is_of_a_word(c) || c == ':' || c == '&'; });
    // The parts of a theorem are told apart by the words `given` and `then`.
    const bool is_a_part = places.size() > 1 && file->text[file->text.find_last_of(" .", bracket)] == '.';
    const std::size_t before = named.size();
    for (std::size_t at = last; at < predicate.end && predicate.view().find('[') == nowhere;) {
      const std::size_t next = past_token(file->text, at);
      for (const Excerpt& each : is_of_a_word(file->text[at]) && file->text[next] != ':'
                                     ? definitions_of(file->text.substr(at, next - at), *file, files)
                                     : std::vector<Excerpt>()) {
        if (std::ranges::count(named, each.view(), &Excerpt::view) == 0 &&
            is_meant_by(predicate.view(), file->text.substr(at, next - at), each))
          named.push_back(each);
      }
      at = next;
    }
    if (is_a_part) calls.push_back({&*file, file->text.rfind('.', bracket), predicate.end + 1});
    if (!is_a_part && (!is_a_name || named.size() == before)) calls.push_back(predicate);
  }
  if (calls.empty() && named.empty()) return {};
  std::string text;
  for (const Excerpt& each : calls) text += each.text() + '\n';
  for (const Excerpt& each : named) text += (text.empty() ? "" : "\n") + each.text() + '\n';
  text.pop_back();
  const Excerpt& first = calls.empty() ? named[0] : calls[0];
  return {std::string(first.file->path), first.line(), text};
}

}  // namespace solidspec::cli
