#include "formats/scene/xml_reader.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include <fast_float/fast_float.h>
#include <fmt/core.h>

#include "formats/scanner.hpp"
#include "solidspec/files/encoding.hpp"
#include "solidspec/files/input_error.hpp"

namespace solidspec::formats {
namespace {

constexpr std::string_view xml_blanks = " \t\r\n";

constexpr auto xml_name_bytes = [] {
  std::array<bool, 256> table{};
  for (std::size_t c = '!'; c < table.size(); ++c) table[c] = true;
  for (const char c : std::string_view("<>/=\"'&")) table[static_cast<unsigned char>(c)] = false;
  return table;
}();

// The text ends in '>', at which each of these stops.
const char* after_name(const char* p) {
  while (xml_name_bytes[static_cast<unsigned char>(*p)]) ++p;
  return p;
}

const char* after_blanks(const char* p) {
  while (*p == ' ' || *p == '\n' || *p == '\t' || *p == '\r') ++p;
  return p;
}

/// In UTF-8, for a name such as "amp" or "#xE9". Empty if it stands for no character.
std::string referenced_character(std::string_view name) {
  constexpr std::array<std::pair<std::string_view, char>, 5> named{
      {{"amp", '&'}, {"lt", '<'}, {"gt", '>'}, {"quot", '"'}, {"apos", '\''}}};
  for (const auto& [each, character] : named) {
    if (each == name) return {character};
  }
  if (!name.starts_with('#')) return "";
  const bool is_hex = name.starts_with("#x");
  name.remove_prefix(is_hex ? 2 : 1);
  std::uint32_t code = 0;
  const char* const last = name.data() + name.size();
  if (std::from_chars(name.data(), last, code, is_hex ? 16 : 10).ptr != last || code == 0) return "";
  std::string wide("\xFF\xFE\0\0", 4);
  for (unsigned shift = 0; shift < 32; shift += 8) wide += static_cast<char>(code >> shift);
  std::string storage;
  return std::string(decoded(wide, storage));
}

std::optional<double> whole_real(std::string_view word) {
  double value = 0;
  const char* const last = word.data() + word.size();
  const auto [end, error] = fast_float::from_chars(word.data(), last, value);
  if (end != last || error == std::errc::invalid_argument) return std::nullopt;
  return value;
}

}  // namespace

XmlReader::XmlReader(std::string_view bytes) : text_(decoded(bytes, storage_)) {
  text_ = text_.substr(0, text_.rfind('>') + 1);
  do {
    at_ = markup_start_ = std::min(text_.find_first_not_of(xml_blanks, at_), text_.size());
    if (at_ == text_.size() || text_[at_] != '<') fail("this is no XML: expected its first element");
  } while (read_markup() != Markup::start);
}

std::size_t XmlReader::line() const {
  const std::string_view before = text_.substr(0, markup_start_);
  return 1 + static_cast<std::size_t>(std::max(std::ranges::count(before, '\n'), std::ranges::count(before, '\r')));
}

void XmlReader::fail(std::string_view cause) const { throw InputError::at_line(line(), cause); }

void XmlReader::fail_lacking(std::string_view attribute) const {
  fail(fmt::format("the element {} lacks the attribute '{}'", formats::quoted(name_), attribute));
}

void XmlReader::fail_broken(const char* where, std::string_view cause) {
  const std::string_view tag = text_.substr(markup_start_, 60);
  markup_start_ = static_cast<std::size_t>(where - text_.data());
  fail(fmt::format("the XML is broken in {}: {}", formats::quoted(tag.substr(0, tag.find('>'))), cause));
}

void XmlReader::pass(std::string_view end, std::string_view what) {
  const std::size_t found = text_.find(end, at_);
  if (found == std::string_view::npos) fail(fmt::format("{} is not closed", what));
  at_ = found + end.size();
}

void XmlReader::read_doctype() {
  pass(">", "a declaration");
  if (text_.substr(markup_start_, at_ - markup_start_).find('[') != std::string_view::npos)
    fail("entities of a DTD are not read; expand them with 'xmllint --noent --dropdtd'");
}

XmlReader::Markup XmlReader::read_markup() {
  if (at_ < text_.size() && text_[at_] != '<') at_ = std::min(text_.find('<', at_), text_.size());
  markup_start_ = at_;
  if (at_ == text_.size())
    fail(fmt::format("the element {} is not closed: the XML is truncated", formats::quoted(open_.back().tag)));
  const char second = text_[at_ + 1];
  if (second == '/') {
    read_end_tag();
    return Markup::end;
  }
  if (second != '!' && second != '?') {
    read_start_tag();
    return Markup::start;
  }
  const std::string_view rest = text_.substr(at_);
  if (rest.starts_with("<![CDATA[")) {
    pass("]]>", "a CDATA section");
    return Markup::characters;
  }
  if (rest.starts_with("<!--")) {
    at_ += 4;
    pass("-->", "a comment");
  } else if (second == '?') {
    pass("?>", "a processing instruction");
  } else {
    read_doctype();
  }
  return Markup::other;
}

void XmlReader::read_start_tag() {
  const char* const last = text_.data() + text_.size() - 1;
  const char* const start = text_.data() + at_ + 1;
  const char* p = after_name(start);
  const std::string_view tag(start, p);
  if (tag.empty()) fail_broken(p, "a tag has no name");
  attributes_.clear();
  bool declares = false;
  for (p = after_blanks(p); *p != '>' && *p != '/'; p = after_blanks(p + 1)) {
    const std::string_view name(p, after_name(p));
    p = after_blanks(p + name.size());
    if (name.empty() || *p != '=') fail_broken(p, "expected an attribute or the end of the tag");
    p = after_blanks(p + 1);
    const char quote = *p;
    if (quote != '"' && quote != '\'') fail_broken(p, "a value lacks its quotes");
    const char* const value = ++p;
    while (*p != quote && p != last) ++p;
    if (p == last) fail_broken(value, "a value is not closed");
    if (find(name)) fail_broken(value, "an attribute is repeated");
    if (attributes_.size() == most_attributes)
      fail(fmt::format("an element is past the limit of {} attributes", most_attributes));
    attributes_.push_back({name, {value, p}});
    declares = declares || name.starts_with("xmlns");
  }
  is_empty_ = *p == '/';
  if (is_empty_ && *++p != '>') fail_broken(p, "expected the end of the tag");
  at_ = static_cast<std::size_t>(p + 1 - text_.data());
  enter(tag, declares);
}

void XmlReader::enter(std::string_view tag, bool declares) {
  if (open_.size() == deepest) fail(fmt::format("elements are nested past the limit of {}", deepest));
  space_ = open_.empty() ? std::string_view() : open_.back().default_space;
  const std::size_t prefixes_before = prefixes_.size();
  for (std::size_t i = 0; declares && i < attributes_.size(); ++i) {
    const auto& [name, value] = attributes_[i];
    if (name == "xmlns") space_ = value;
    if (name.starts_with("xmlns:")) prefixes_.push_back({name.substr(6), value});
  }
  if (prefixes_.size() > most_attributes) fail(fmt::format("past the limit of {} namespaces", most_attributes));
  open_.push_back({tag, space_, prefixes_before});
  name_ = tag;
  if (const auto* const colon = std::ranges::find(tag, ':'); colon != tag.end()) {
    const std::string_view prefix(tag.begin(), colon);
    name_.remove_prefix(prefix.size() + 1);
    // An element with an undeclared prefix must not pass for one without a namespace.
    space_ = space_of(prefix).empty() ? prefix : space_of(prefix);
  }
}

void XmlReader::leave() {
  prefixes_.resize(open_.back().prefixes_before);
  open_.pop_back();
  is_empty_ = false;
}

void XmlReader::read_end_tag() {
  const char* const start = text_.data() + at_ + 2;
  const std::string_view tag(start, after_name(start));
  const char* const end = after_blanks(start + tag.size());
  if (open_.empty()) fail_broken(start, "no element is open");
  if (*end != '>' || !is_same(tag, open_.back().tag))
    fail_broken(start, "expected the end of " + formats::quoted(open_.back().tag));
  at_ = static_cast<std::size_t>(end + 1 - text_.data());
  leave();
}

bool XmlReader::next_child(std::size_t depth) {
  while (open_.size() >= depth) {
    if (is_empty_) {
      leave();
    } else if (read_markup() == Markup::start && open_.size() == depth + 1) {
      return true;
    }
  }
  return false;
}

std::string_view XmlReader::content() {
  pieces_.clear();
  for (const std::size_t depth = open_.size(); open_.size() >= depth;) {
    if (is_empty_) {
      leave();
      continue;
    }
    const std::size_t from = at_;
    const Markup found = read_markup();
    const std::string_view before = text_.substr(from, markup_start_ - from);
    if (open_.size() < depth && pieces_.empty()) return before;
    pieces_ += before;
    if (found != Markup::characters) continue;
    for (const char c : text_.substr(markup_start_ + 9, at_ - markup_start_ - 12))
      pieces_ += c == '&' ? "&amp;" : std::string_view(&c, 1);
  }
  return pieces_;
}

void XmlReader::finish() {
  while (next_child(1)) continue;
  while (text_.find('<', at_) != std::string_view::npos) {
    if (read_markup() == Markup::start) fail("the XML has a second root element");
  }
}

std::string_view XmlReader::space_of(std::string_view prefix) const {
  for (std::size_t i = prefixes_.size(); i-- > 0;) {
    if (is_same(prefixes_[i].name, prefix)) return prefixes_[i].value;
  }
  return {};
}

std::optional<std::string_view> XmlReader::find(std::string_view attribute, std::string_view part_of_space) const {
  for (const auto& [name, value] : attributes_) {
    const std::size_t colon = name.find(':');
    if (colon != std::string_view::npos && name.substr(colon + 1) == attribute &&
        space_of(name.substr(0, colon)).find(part_of_space) != std::string_view::npos)
      return value;
  }
  return std::nullopt;
}

std::string XmlReader::text(std::string_view written) const {
  constexpr std::size_t longest_reference = 12;
  const std::string whole = as_utf8(written);
  std::string plain;
  for (std::size_t i = 0; i < whole.size(); ++i) {
    const std::string_view next = std::string_view(whole).substr(i + 1, longest_reference);
    const std::size_t end = whole[i] == '&' ? next.find(';') : std::string_view::npos;
    // Exporters forget to escape the ampersands in names.
    const std::string character = end == std::string_view::npos ? "" : referenced_character(next.substr(0, end));
    plain += character.empty() ? std::string_view(&whole[i], 1) : character;
    if (!character.empty()) i += end + 1;
  }
  std::ranges::replace_if(plain, [](char c) { return xml_blanks.find(c) != std::string_view::npos; }, ' ');
  plain.erase(plain.find_last_not_of(' ') + 1);
  return plain.erase(0, plain.find_first_not_of(' '));
}

double XmlReader::number(std::string_view written, std::string_view what) const {
  std::optional<double> value = whole_real(written);
  if (!value) {
    const std::string plain = text(written);
    value = whole_real(std::string_view(plain).substr(plain.starts_with('+') && !plain.starts_with("+-") ? 1 : 0));
  }
  if (!value) {
    fail(fmt::format("expected {}, but found {}{}", what, formats::quoted(written),
                     Scanner::is_number(text(written)) ? "; numbers in XML have a decimal point" : ""));
  }
  if (!std::isfinite(*value))
    fail(fmt::format("{}, {}, is NaN, infinite or too large for a double", what, formats::quoted(written)));
  return *value;
}

std::int64_t XmlReader::integer(std::string_view written, std::string_view what) const {
  constexpr std::size_t safe_digits = 18;
  std::int64_t value = 0;
  std::size_t digits = 0;
  for (; digits < std::min(written.size(), safe_digits) && written[digits] >= '0' && written[digits] <= '9'; ++digits)
    value = value * 10 + (written[digits] - '0');
  if (digits > 0 && digits == written.size()) return value;
  const std::optional<std::int64_t> parsed = parse_integer(text(written));
  if (!parsed) fail(fmt::format("expected {}, but found {}", what, formats::quoted(written)));
  return *parsed;
}

bool has_xml_root(std::string_view bytes, std::string_view name) {
  if (bytes.substr(0, 1024).find('<') == std::string_view::npos) return false;
  try {
    return XmlReader(bytes.substr(0, 1U << 16U)).name() == name;
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace solidspec::formats
