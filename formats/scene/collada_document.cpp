#include "formats/scene/collada_document.hpp"

#include <fast_float/fast_float.h>

#include "formats/percent_escapes.hpp"
#include "formats/scanner.hpp"
#include "formats/scene/node_graph.hpp"
#include "solidspec/files/encoding.hpp"

namespace solidspec::formats::collada {
namespace {

constexpr std::size_t most_tags = 20'000'000;
constexpr std::size_t most_children = 1000;

/// Blanks out the parts in which exporters put users' text unescaped, none of which bears on the shape.
std::string without_remarks(std::string_view bytes) {
  constexpr std::array<std::string_view, 12> tags{
      "author",   "comments",       "copyright",       "source_data",       "title",          "subject",
      "keywords", "library_images", "library_effects", "library_materials", "library_lights", "library_cameras"};
  std::string storage;
  std::string text(decoded(bytes, storage));
  for (const std::string_view tag : tags) {
    const std::string opening = fmt::format("<{}>", tag);
    const std::string closing = fmt::format("</{}>", tag);
    for (std::size_t at = 0; (at = text.find(opening, at)) != std::string::npos;) {
      const std::size_t end = text.find(closing, at);
      if (end == std::string::npos) break;
      // A remark that was never closed must not swallow a part of the scene.
      const std::string_view inside = std::string_view(text).substr(at + 1, end - at);
      if (inside.find("<library_") != std::string_view::npos || inside.find("</asset") != std::string_view::npos) break;
      for (; at < end + closing.size(); ++at) text[at] = text[at] == '\n' || text[at] == '\r' ? text[at] : ' ';
    }
  }
  return text;
}

const XmlElement* scope_of(const XmlElement& element) {
  const XmlElement* each = &element;
  while (each != nullptr && tag_of(*each) != "geometry" && tag_of(*each) != "controller")
    each = each->Parent()->ToElement();
  return each;
}

std::size_t width_of(std::string_view type) {
  if (type == "float4x4") return 16;
  return type == "float2" ? 2 : type == "float3" ? 3 : type == "float4" ? 4 : 1;
}

/// The rows that the array really has. Some exporters count values where they should count rows.
template <class Value>
std::vector<Value> rows_of(const Source& source, std::vector<Value> values) {
  std::size_t taken = 0;
  for (std::size_t row = 0; row < source.count; ++row) {
    const std::size_t start = source.offset + row * source.stride;
    if (start + source.columns.back() >= values.size()) break;
    for (const std::size_t column : source.columns) values[taken++] = values[start + column];
  }
  values.resize(taken);
  return values;
}

}  // namespace

Document::Document(std::string_view bytes) {
  if (bytes.empty()) throw InputError("the file is empty");
  if (static_cast<std::size_t>(std::ranges::count(bytes, '<')) > most_tags)
    throw InputError(fmt::format("is past the limit of {} XML tags", most_tags));
  allowance_.add_bytes(bytes.size());
  parse(bytes);
  if (xml_.RootElement() == nullptr) throw InputError("is no COLLADA file: it has no XML element");
  if (tag_of(root()) != "COLLADA") fail_at(root(), "this is no COLLADA file, which starts with <COLLADA>");
  if (const XmlElement* const more = root().NextSiblingElement())
    fail_at(*more, "it stands after the end of <COLLADA>");
  const std::string_view version = attribute_of(root(), "version");
  if (!version.empty() && !version.starts_with("1.4") && !version.starts_with("1.5"))
    fail_at(root(), fmt::format("version {} is not read, only 1.4 and 1.5", formats::quoted(version)));
  index(root(), nullptr);
}

void Document::parse(std::string_view bytes) {
  try {
    parse_xml(bytes, xml_);
  } catch (const InputError& error) {
    const std::string first = error.what();
    parse_xml(without_remarks(bytes), xml_);
    notes_.push_back(fmt::format("a fault in a part that does not bear on the shape is passed over: {}", first));
  }
}

void Document::index(const XmlElement& element, const XmlElement* scope) {
  const std::string_view tag = tag_of(element);
  if (tag == "extra" || tag == "library_animations" || tag == "library_effects") return;
  if (const std::string_view id = attribute_of(element, "id"); !id.empty()) {
    for (const XmlElement* within : {scope, static_cast<const XmlElement*>(nullptr)}) {
      Bearers& bearers = ids_.try_emplace({within, tag, id}, Bearers{&element}).first->second;
      if (bearers.first != &element) bearers.second = &element;
    }
  }
  if (tag == "geometry" || tag == "controller") scope = &element;
  std::size_t count = 0;
  for_each_child(element, nullptr, [&](const XmlElement& child) {
    index(child, scope);
    ++count;
  });
  // These are searched anew at each use, and need only a few children.
  constexpr std::array<std::string_view, 11> small{
      "geometry", "source", "technique_common", "accessor", "vertices",      "controller",
      "skin",     "morph",  "joints",           "targets",  "vertex_weights"};
  if (scope != nullptr && count > most_children && std::ranges::count(small, tag) > 0)
    fail_at(element, fmt::format("it is past the limit of {} child elements", most_children));
}

std::vector<const XmlElement*> Document::in_libraries(std::string_view library, std::string_view tag) const {
  std::vector<const XmlElement*> all;
  for (const XmlElement* each : children_of(root(), library))
    std::ranges::copy(children_of(*each, tag), std::back_inserter(all));
  return all;
}

const XmlElement* Document::find(const XmlElement& from, std::string_view url, std::string_view tag) const {
  // Exporters leave out the '#', escape ids or do not, and use the same ids anew in each geometry.
  if (url.starts_with('#')) url.remove_prefix(1);
  const std::string unescaped = percent_decoded(url);
  for (const XmlElement* scope : {scope_of(from), static_cast<const XmlElement*>(nullptr)}) {
    for (const std::string_view id : {url, std::string_view(unescaped)}) {
      const auto found = ids_.find({scope, tag, id});
      if (found == ids_.end()) continue;
      const auto [first, second] = found->second;
      if (second != nullptr) {
        fail_at(from, fmt::format("'{}' is the id of both the <{}> on line {} and that on line {}", shown_name(id), tag,
                                  line_of(*first), line_of(*second)));
      }
      return first;
    }
  }
  return nullptr;
}

const XmlElement& Document::follow(const XmlElement& from, const char* attribute, std::string_view tag) const {
  const std::string_view url = attribute_of(from, attribute);
  if (const XmlElement* const found = find(from, url, tag)) return *found;
  if (url.empty()) fail_at(from, fmt::format("it has no {}", attribute));
  if (!url.starts_with('#') && url.find_first_of("#.") != std::string_view::npos) {
    fail_at(from,
            fmt::format("the external reference '{}' is not read; export the scene as one file", shown_name(url)));
  }
  fail_at(from, fmt::format("it refers to '{}', but no <{}> has that id", shown_name(url), tag));
}

std::optional<double> Document::real(std::string_view word, std::size_t line) {
  if (word.size() > 1 && word[0] == '+' && word[1] != '-') word.remove_prefix(1);
  const char* const last = word.data() + word.size();
  for (const char mark : {'.', ','}) {
    double value = 0;
    const auto [end, error] = fast_float::from_chars_advanced(
        word.data(), last, value, fast_float::parse_options(fast_float::chars_format::general, mark));
    if (end != last || error == std::errc::invalid_argument) continue;
    if (!std::isfinite(value)) break;
    if (mark == ',') {
      if (!first_comma_) first_comma_.emplace(line, word);
      comma_is_decimal_ = comma_is_decimal_ || !may_be_thousands(word);
    }
    return value;
  }
  return std::nullopt;
}

std::vector<double> Document::numbers(const XmlElement& element) {
  std::vector<double> all;
  bool has_point = false;
  bool has_comma = false;
  Words list = words(element);
  for (std::string_view word = list.next(); !word.empty(); word = list.next()) {
    const std::optional<double> value = real(word, list.line());
    if (!value) list.fail(fmt::format("expected a finite number, but found {}", formats::quoted(word)));
    has_point = has_point || word.find('.') != std::string_view::npos;
    has_comma = has_comma || (first_comma_ && word.find(',') != std::string_view::npos);
    if (has_point && has_comma) {
      list.fail(
          fmt::format("at {}, numbers with a comma and with a point are mixed; write all with a decimal point and no "
                      "separators",
                      formats::quoted(word)));
    }
    all.push_back(*value);
  }
  return all;
}

std::vector<double> Document::numbers(const XmlElement& element, std::size_t count) {
  std::vector<double> all = numbers(element);
  if (all.size() != count) fail_at(element, fmt::format("expected {} numbers, but found {}", count, all.size()));
  return all;
}

Rational Document::decimal(const XmlElement& element, const char* name) {
  const std::string_view text = attribute_of(element, name);
  const std::optional<double> value = real(text, line_of(element));
  if (!value) fail_at(element, fmt::format("its {} must be a number, but is {}", name, formats::quoted(text)));
  // Doubles hold the powers of ten up to 1e22, so the first short fraction that gives this double is found exactly.
  constexpr int most_places = 22;
  double power = 1;
  for (int places = 0; places <= most_places; ++places, power *= 10) {
    const double digits = std::round(*value * power);
    if (digits / power == *value) return Rational(digits) / power;
  }
  return *value;
}

void Document::settle_commas() {
  if (!first_comma_) return;
  const auto& [line, word] = *first_comma_;
  if (!comma_is_decimal_) throw InputError::at_line(line, ambiguous_comma(word));
  notes_.push_back(
      fmt::format("decimal commas were read as decimal points, first {} on line {}", formats::quoted(word), line));
}

Source Document::source(const XmlElement& input, std::size_t width) {
  const XmlElement& holder = follow(input, "source", "source");
  const XmlElement& accessor = required_child(required_child(holder, "technique_common"), "accessor");
  Source found{
      nullptr, count_in(accessor, "count").value_or(UINT32_MAX), count_in(accessor, "offset").value_or(0), 0, {}};
  for (const char* tag : {"float_array", "int_array", "Name_array", "IDREF_array", "SIDREF_array"}) {
    if (found.array == nullptr) found.array = find(accessor, attribute_of(accessor, "source"), tag);
  }
  if (found.array == nullptr) found.array = &follow(accessor, "source", "float_array");

  // The order of the params counts, not their names. One without a name is a gap.
  const std::vector<const XmlElement*> params = children_of(accessor, "param");
  allowance_.spend(params.size(), At{accessor});
  std::size_t row = 0;
  std::string spelt;
  for (const XmlElement* param : params) {
    const std::string_view name = attribute_of(*param, "name");
    for (std::size_t i = width_of(attribute_of(*param, "type")); i > 0; --i, ++row) {
      if (!name.empty() && found.columns.size() < width) found.columns.push_back(row);
    }
    spelt += name.substr(0, 2);
  }
  if (width == 3 && spelt != "XYZ" && std::ranges::is_permutation(spelt, std::string_view("XYZ")))
    add_note(notes_,
             "params named X, Y and Z stand in another order; as COLLADA says, the order counts and not the names");
  if (found.columns.empty()) {
    for (std::size_t column = 0; column < width; ++column) found.columns.push_back(column);
  }
  if (found.columns.size() < width)
    fail_at(accessor, fmt::format("it names {} values to a row, but {} are needed", found.columns.size(), width));
  found.stride = count_in(accessor, "stride").value_or(std::max(row, width));
  if (found.stride <= found.columns.back())
    fail_at(accessor,
            fmt::format("its stride of {} is less than its {} values", found.stride, found.columns.back() + 1));
  return found;
}

std::vector<double> Document::table(const XmlElement& input, std::size_t width) {
  const Source found = source(input, width);
  std::vector<double> values = numbers(*found.array);
  if (const auto count = count_in(*found.array, "count"); count && *count != values.size())
    fail_at(*found.array, fmt::format("its count is {}, but it has {} numbers", *count, values.size()));
  return rows_of(found, std::move(values));
}

std::vector<std::string_view> Document::names(const XmlElement& input) {
  const Source found = source(input, 1);
  std::vector<std::string_view> all;
  Words list = words(*found.array);
  for (std::string_view word = list.next(); !word.empty(); word = list.next()) all.push_back(word);
  return rows_of(found, std::move(all));
}

}  // namespace solidspec::formats::collada
