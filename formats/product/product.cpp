#include "formats/product/product.hpp"

#include <algorithm>
#include <charconv>
#include <set>

#include <fmt/format.h>

#include "formats/compression.hpp"
#include "formats/product/product_text.hpp"
#include "solidspec/files/encoding.hpp"
#include "solidspec/support/spelling.hpp"

namespace solidspec::formats {
namespace {

using product::Expression;
using product::Name;
using Set = ProductFile::Set;

constexpr std::size_t largest_product = std::size_t{16} << 20U;
constexpr std::array<std::string_view, 16> known_names{
    "form",     "width",    "depth",    "height",      "radius",      "top_radius",  "top_width",    "major_radius",
    "rotate_x", "rotate_y", "rotate_z", "translate_x", "translate_y", "translate_z", "minor_radius", "equation"};

std::string in_lower_case(std::string text) {
  for (char& c : text) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c | 0x20) : c;
  return text;
}

/// What other modellers call a rotation or a translation, as in rot_z, rz, z_offset or plain z.
std::optional<std::string> placement_meant_by(std::string key) {
  std::erase_if(key, [](char c) { return c == '_' || c == '-'; });
  for (const char axis : {'x', 'y', 'z'}) {
    if (!key.ends_with(axis) && !key.starts_with(axis)) continue;
    const std::string stem = key.ends_with(axis) ? key.substr(0, key.size() - 1) : key.substr(1);
    if (stem == "r" || stem == "angle" || stem == "turn" || stem.starts_with("rot"))
      return fmt::format("rotate_{}", axis);
    constexpr std::array stems{"", "t", "d", "pos", "position", "offset", "move", "shift", "centre", "center"};
    if (stem.starts_with("trans") || std::ranges::count(stems, stem) > 0) return fmt::format("translate_{}", axis);
  }
  return std::nullopt;
}

/// Empty for a property that does not look as if it were meant to shape the solid.
std::string advice_on(const std::string& key) {
  if (key.size() > 16) return {};
  if (key == "unit" || key == "units")
    return "lengths are taken as written, as millimetres in STEP, and angles as degrees";
  static const std::map<std::string_view, std::string_view> synonyms{{"r", "radius"},
                                                                     {"diameter", "radius"},
                                                                     {"dia", "radius"},
                                                                     {"h", "height"},
                                                                     {"length", "height"},
                                                                     {"thickness", "height"},
                                                                     {"w", "width"},
                                                                     {"size", "width"},
                                                                     {"d", "depth"},
                                                                     {"shape", "form"},
                                                                     {"rotate", "rotate_z"},
                                                                     {"rotation", "rotate_z"},
                                                                     {"angle", "rotate_z"},
                                                                     {"translate", "translate_x"},
                                                                     {"position", "translate_x"}};
  const auto edits = [&](std::string_view known) { return edits_between(key, known); };
  const std::string_view nearest = std::ranges::min(known_names, {}, edits);
  std::optional<std::string> meant = placement_meant_by(key);
  if (const auto found = synonyms.find(key); found != synonyms.end()) meant = found->second;
  // A weight is no misspelt height.
  if (!meant && key != "weight" && edits(nearest) <= (nearest.size() > 6 ? 2U : 1U)) meant = nearest;
  return meant ? fmt::format("is '{}' meant?", *meant) : "";
}

/// Exactly, so that 0.1 is a tenth.
Rational parse_decimal(const Name& value, const std::string& key) {
  std::string_view text = value.text;
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  double rough = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), rough);
  if (end != text.data() + text.size() || error == std::errc::invalid_argument || !std::isfinite(rough))
    fail_at(value.at, fmt::format("{}: expected a number such as 2.5, but found {}", key, formats::quoted(value.text)));
  if (error != std::errc() || text.size() > 60 || (rough != 0 && (std::abs(rough) < 1e-30 || std::abs(rough) > 1e30)))
    fail_at(value.at,
            fmt::format("{}: a number is limited to 60 characters, and to 0 or a size from 1e-30 to 1e30", key));
  if (rough == 0) return 0;
  const std::size_t mark = text.find_first_of("eE");
  int exponent = mark == std::string_view::npos ? 0 : std::stoi(std::string(text.substr(mark + 1)));
  Rational number = 0;
  bool is_past_point = false;
  for (const char c : text.substr(0, mark)) {
    is_past_point = is_past_point || c == '.';
    if (c < '0' || c > '9') continue;
    number = number * 10 + (c - '0');
    exponent -= is_past_point ? 1 : 0;
  }
  for (; exponent > 0; --exponent) number *= 10;
  for (; exponent < 0; ++exponent) number /= 10;
  return rough < 0 ? -number : number;
}

ProductFile::Property known_property(const std::string& key, Name value) {
  if (key == "form") {
    const auto* const form = std::ranges::find(form_names, in_lower_case(value.text),
                                               [](auto each) { return in_lower_case(std::string(each)); });
    if (form == form_names.end())
      fail_at(value.at, fmt::format("form: expected one of {}, but found {}", fmt::join(form_names, ", "),
                                    formats::quoted(value.text)));
    return {{std::string(*form), value.at}};
  }
  const Rational number = parse_decimal(value, key);
  if (!is_placement(key)) {
    if (number < 0) fail_at(value.at, fmt::format("{} is negative", key));
    if (number == 0 && !key.starts_with("top")) fail_at(value.at, fmt::format("{} is 0, but must be positive", key));
  }
  return {std::move(value), number};
}

class ProductReader {
 public:
  explicit ProductReader(std::string_view text) : text_(text) {}

  ProductFile read() {
    while (!text_.is_at_end()) read_statement();
    for (const auto& [name, set] : file_.sets) height_of(set, 0);
    if (file_.main.empty()) choose_main();
    if (!descriptive_.empty())
      file_.notes.push_back(
          fmt::format("these properties are kept, but do not shape the solid: {}", fmt::join(descriptive_, ", ")));
    return std::move(file_);
  }

 private:
  void read_statement() {
    Name name = text_.name("the name of a set");
    const std::string word = text_.peek() == '{' ? "" : in_lower_case(name.text);
    if ((word == "solidspec-product" || word == "version") && file_.sets.empty()) {
      if (!text_.take('=')) text_.take(':');
      if (const Name version = text_.name("a version"); version.text != "1" && version.text != "1.0")
        fail_at(version.at, fmt::format("the file has version {}, and this solidspec reads version 1",
                                        formats::quoted(version.text)));
      return;
    }
    if (word == "main") {
      if (!file_.main.empty()) fail_at(name.at, fmt::format("{} is the main set already", formats::quoted(file_.main)));
      name = text_.name("the name of the main set");
      file_.main = name.text;
    }
    if (name.text == "0" || name.text == "1") fail_at(name.at, "0 and 1 stand for the empty and the universal set");
    const auto [place, is_new] = file_.sets.emplace(name.text, Set{name});
    if (!is_new)
      fail_at(name.at, fmt::format("the set {} is defined already, on line {}", formats::quoted(name.text),
                                   place->second.name.at.line));
    const product::Position open = text_.position();
    if (!text_.take('{')) text_.expected("{ after the name of the set");
    std::set<std::string> seen;
    while (!text_.take('}')) {
      if (text_.is_at_end()) fail_at(open, "this curly bracket is never closed");
      read_property(place->second, seen);
    }
    if (place->second.equation && place->second.geometry.contains("form"))
      fail_at(name.at, fmt::format("the set {} has both a form and an equation", formats::quoted(name.text)));
  }

  void read_property(Set& set, std::set<std::string>& seen) {
    const Name name = text_.name("a property or }");
    const std::string key = in_lower_case(name.text);
    if (text_.peek() == '{')
      fail_at(set.name.at, fmt::format("the curly bracket of {} is never closed", formats::quoted(set.name.text)));
    if (!seen.insert(key).second)
      fail_at(name.at, fmt::format("the set has the property {} twice", formats::quoted(name.text)));
    if (key == "equation") {
      if (!text_.take(':') && !text_.take('=')) text_.expected(": after EQUATION");
      set.equation = text_.expression();
      text_.take(',');
      return;
    }
    if (text_.peek() != '=') text_.expected(fmt::format("= after the property {}", formats::quoted(name.text)));
    Name value = text_.value();
    if (std::ranges::count(known_names, key) > 0) {
      set.geometry.emplace(key, known_property(key, std::move(value)));
      return;
    }
    set.others.emplace(key, value.text);
    if (const std::string advice = file_.notes.size() < 100 ? advice_on(key) : ""; !advice.empty()) {
      file_.notes.push_back(fmt::format("line {}: the property {} has no effect on the solid; {}", name.at.line,
                                        formats::quoted(name.text), advice));
    } else if (key != "pitch" && key != "hand" && key != "teeth" && descriptive_.size() < 100) {
      descriptive_.insert(formats::quoted(key));
    }
  }

  const Set& named(const Name& name) {
    if (const auto found = file_.sets.find(name.text); found != file_.sets.end()) {
      used_.insert(name.text);
      return found->second;
    }
    const auto like = std::ranges::find(file_.sets, in_lower_case(name.text),
                                        [](const auto& each) { return in_lower_case(each.first); });
    fail_at(name.at, fmt::format("the name {} is unknown: no set has it{}", formats::quoted(name.text),
                                 like == file_.sets.end() ? "" : ", but there is " + formats::quoted(like->first)));
  }

  /// How deep its equation is once names are expanded. `depth` is how deep it stands.
  std::size_t height_of(const Set& set, std::size_t depth) {
    if (!set.equation) return 0;
    if (const auto known = heights_.find(set.name.text); known != heights_.end()) return known->second;
    open_.push_back(set.name.text);
    const std::size_t height = height_of(*set.equation, depth);
    open_.pop_back();
    return heights_[set.name.text] = height;
  }

  std::size_t height_of(const Expression& expression, std::size_t depth) {
    const auto require_shallow = [&](std::size_t total) {
      if (total > deepest_nesting)
        fail_at(expression.name().at,
                fmt::format("with names expanded, terms are nested past the limit of {}", deepest_nesting));
    };
    require_shallow(depth);
    for (const Name& name : expression.appended()) {
      if (named(name).equation)
        fail_at(name.at, fmt::format("{} has an equation, and so cannot be appended", formats::quoted(name.text)));
    }
    std::size_t height = 0;
    for (const Expression& operand : expression.operands())
      height = std::max(height, 1 + height_of(operand, depth + 1));
    if (const Name& name = expression.name(); expression.sign() == product::Sign::symbol && named(name).equation) {
      if (const auto first = std::ranges::find(open_, name.text); first != open_.end()) {
        const std::ptrdiff_t shown = std::min<std::ptrdiff_t>(open_.end() - first, 10);
        fail_at(name.at, fmt::format("the set {} contains itself: {}{} -> {}", formats::quoted(name.text),
                                     fmt::join(first, first + shown, " -> "),
                                     first + shown == open_.end() ? "" : " ...", name.text));
      }
      height = 1 + height_of(named(name), depth + 1);
    }
    require_shallow(depth + height);
    return height;
  }

  void choose_main() {
    std::vector<std::string> unused;
    for (const auto& [name, set] : file_.sets) {
      if (!used_.contains(name) && (set.equation || set.geometry.contains("form"))) unused.push_back(name);
    }
    if (unused.size() != 1) fail_at({1, 1}, "no set is marked as the product, as in 'main NAME { ... }'");
    file_.main = unused[0];
    file_.notes.push_back(
        fmt::format("no set is marked main, so {} is taken, which no other uses", formats::quoted(file_.main)));
  }

  ProductText text_;
  ProductFile file_;
  std::map<std::string, std::size_t> heights_;
  std::vector<std::string> open_;
  std::set<std::string> used_;
  std::set<std::string> descriptive_;
};

}  // namespace

bool looks_like_product(std::string_view bytes) {
  try {
    std::string storage;
    ProductText text(looks_like_text(bytes) ? decoded(bytes.substr(0, 4096), storage) : "");
    const std::string first = in_lower_case(text.name("").text);
    if (first == "main" || first == "version") text.name("");
    return first == "solidspec-product" || (first == "version" && !text.is_at_end()) ||
           (text.peek() == '{' && first != "solid" && first != "o" && first != "g");
  } catch (const InputError&) {
    return false;
  }
}

ProductFile parse_product(std::string_view bytes) {
  Buffer<char> unpacked;
  bytes = without_gzip(bytes, largest_product, unpacked);
  if (bytes.size() > largest_product) throw InputError("is larger than the limit of 16 MiB for a product");
  std::string storage;
  const std::string text = as_utf8(decoded(bytes, storage));
  return ProductReader(std::string_view(text).substr(0, text.find_last_not_of(padding_bytes) + 1)).read();
}

}  // namespace solidspec::formats
