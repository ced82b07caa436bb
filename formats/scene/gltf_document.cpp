#include "formats/scene/gltf_document.hpp"

#include <fmt/core.h>

#include "formats/percent_escapes.hpp"
#include "formats/scanner.hpp"
#include "formats/scene/node_graph.hpp"
#include "formats/scene/node_meshes.hpp"
#include "formats/solid/byte_reader.hpp"
#include "solidspec/files/json_file.hpp"

namespace solidspec::formats::gltf {
namespace {

constexpr std::size_t most_json_values = 20'000'000;
constexpr std::string_view base64_mark = ";base64,";
constexpr std::string_view version_1_refusal = "glTF 1.0 is not read; convert the file to glTF 2.0";

/// Those that are read, or that cannot change the shape.
bool may_be_required(std::string_view extension) {
  constexpr std::array<std::string_view, 10> names{
      "KHR_mesh_quantization",    "EXT_mesh_gpu_instancing", "KHR_node_visibility",
      "EXT_mesh_manifold",        "KHR_animation_pointer",   "KHR_node_hoverability",
      "CESIUM_primitive_outline", "KHR_node_selectability",  "KHR_blend",
      "GODOT_single_root"};
  constexpr std::array<std::string_view, 7> subjects{"material", "texture_", "lights_", "technique",
                                                     "packing_", "xmp",      "audio"};
  const std::string_view subject = extension.substr(extension.find('_') + 1);
  return std::ranges::find(names, extension) != names.end() ||
         std::ranges::any_of(subjects, [&](std::string_view each) { return subject.starts_with(each); });
}

constexpr std::uint8_t no_digit = 64;
constexpr auto base64_digits = [] {
  constexpr std::string_view alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::array<std::uint8_t, 256> digits{};
  digits.fill(no_digit);
  for (std::size_t i = 0; i < alphabet.size(); ++i)
    digits[static_cast<unsigned char>(alphabet[i])] = static_cast<std::uint8_t>(i);
  digits['-'] = 62;
  digits['_'] = 63;
  return digits;
}();

std::string from_base64(std::string_view text, const Field& uri) {
  constexpr std::string_view blanks = " \t\r\n";
  text = text.substr(0, text.find_last_not_of("= \t\r\n") + 1);
  std::string bytes(text.size() / 4 * 3 + 2, '\0');
  std::size_t size = 0;
  std::uint32_t bits = 0;
  unsigned held = 0;
  for (const char c : text) {
    const std::uint8_t digit = base64_digits[static_cast<unsigned char>(c)];
    if (digit == no_digit) {
      if (blanks.find(c) != std::string_view::npos) continue;
      uri.fail(fmt::format("{} is no digit of base64", formats::quoted({&c, 1})));
    }
    bits = bits << 6U | digit;
    held += 6;
    if (held < 8) continue;
    held -= 8;
    bytes[size++] = static_cast<char>(bits >> held);
  }
  bytes.resize(size);
  return bytes;
}

}  // namespace

void Field::fail(std::string_view cause) const {
  throw InputError(fmt::format("{}: {}", path_.empty() ? "the JSON" : path_, cause));
}

void Field::require(bool holds, std::string_view wanted) const {
  if (holds) return;
  if (json_ == nullptr) fail(fmt::format("is missing, and must be {}", wanted));
  fail(fmt::format("expected {}, but found {}", wanted, formats::quoted(spelling())));
}

Field Field::operator[](std::string_view name) const {
  const Json* inner = nullptr;
  if (json_ != nullptr) {
    require(json_->is_object(), "an object");
    const auto found = json_->find(name);
    if (found != json_->end() && !found->is_null()) inner = &*found;
  }
  return {inner, path_.empty() ? std::string(name) : fmt::format("{}.{}", path_, name)};
}

std::size_t Field::size() const {
  if (json_ == nullptr) return 0;
  require(json_->is_array(), "a list");
  return json_->size();
}

Field Field::at(std::size_t index) const {
  return {index < size() ? &(*json_)[index] : nullptr, fmt::format("{}[{}]", path_, index)};
}

std::uint64_t Field::whole() const {
  // Small enough that a count times a stride, plus offsets, cannot overflow.
  constexpr double largest = 0x1p40;
  const double value = json_ != nullptr && json_->is_number() ? json_->get<double>() : -1;
  require(value >= 0 && value <= largest && value == std::floor(value), "a whole number from 0 to 2^40");
  return static_cast<std::uint64_t>(value);
}

std::size_t Field::index_in(const Field& list) const {
  const std::uint64_t index = whole();
  if (index >= list.size()) fail(fmt::format("there is no {}[{}]", list.path(), index));
  return index;
}

bool Field::truth_or(bool otherwise) const {
  if (json_ == nullptr) return otherwise;
  require(json_->is_boolean(), "true or false");
  return json_->get<bool>();
}

std::string_view Field::text() const {
  require(json_ != nullptr && json_->is_string(), "text");
  return json_->get_ref<const std::string&>();
}

std::string_view Field::text_if_any() const { return json_ != nullptr && json_->is_string() ? text() : ""; }

std::vector<double> Field::numbers() const {
  std::vector<double> all(size());
  for (std::size_t i = 0; i < all.size(); ++i) {
    require((*json_)[i].is_number(), "a list of numbers");
    all[i] = (*json_)[i].get<double>();
  }
  return all;
}

std::vector<double> Field::numbers(std::size_t count) const {
  if (size() != count) require(false, fmt::format("a list of {} numbers", count));
  return numbers();
}

std::string Field::spelling() const { return json_ != nullptr ? json_->dump() : "null"; }

Document::Document(std::string_view bytes) {
  if (bytes.empty()) throw InputError("the file is empty");
  std::string_view text = decoded(bytes.starts_with(glb_magic) ? json_chunk(bytes) : bytes, decoded_);
  text = text.substr(0, text.find_last_not_of(padding_bytes) + 1);
  const std::string rest = as_utf8(without_payloads(text));
  const auto values = std::ranges::count_if(rest, [](char c) { return c == ',' || c == '[' || c == '{'; });
  if (static_cast<std::size_t>(values) > most_json_values)
    throw InputError(fmt::format("its JSON is past the limit of {} values", most_json_values));
  json_ = std::make_unique<Json>(parse_json(rest, "glTF file"));
  require_readable();
}

Document::~Document() = default;

std::string_view Document::json_chunk(std::string_view bytes) {
  constexpr std::size_t header_size = 12;
  constexpr std::size_t chunk_header_size = 8;
  const auto number_at = [&](std::size_t at) { return load<std::uint32_t>(bytes.data() + at, std::endian::little); };
  if (bytes.size() < header_size) throw InputError::at_byte(bytes.size(), "the GLB header is truncated");
  if (number_at(4) == 1) throw InputError::at_byte(4, version_1_refusal);
  if (number_at(4) != 2) throw InputError::at_byte(4, fmt::format("GLB version {} is not read, only 2", number_at(4)));
  if (number_at(8) > bytes.size()) {
    throw InputError::at_byte(8, fmt::format("the header promises {} bytes, but there are {}: the file is truncated",
                                             number_at(8), bytes.size()));
  }
  std::optional<std::string_view> json;
  for (std::size_t at = header_size; at + chunk_header_size <= bytes.size() && !binary_chunk_;) {
    if (json && at >= number_at(8)) break;
    const std::string_view type = bytes.substr(at + 4, 4);
    const std::string_view chunk = bytes.substr(at + chunk_header_size, number_at(at));
    if (!json && type != "JSON") break;
    if (chunk.size() < number_at(at))
      throw InputError::at_byte(at, "the chunk goes past the end of the file, which is truncated");
    if (!json) json = chunk;
    if (type == std::string_view("BIN\0", 4)) binary_chunk_ = chunk;
    at += chunk_header_size + chunk.size();
  }
  if (!json) throw InputError::at_byte(header_size, "a GLB file must start with a JSON chunk");
  return *json;
}

/// Embedded buffers and images are most of a .gltf file, and slow to take through a JSON parser. Each is replaced by
/// "#" and its number.
std::string Document::without_payloads(std::string_view text) {
  std::string rest;
  for (std::size_t mark = 0; (mark = text.find(base64_mark)) != std::string_view::npos;) {
    rest += text.substr(0, mark + base64_mark.size());
    text.remove_prefix(mark + base64_mark.size());
    const std::string_view payload = text.substr(0, text.find('"'));
    const bool is_plain = payload.find('\\') == std::string_view::npos && payload.find('\n') == std::string_view::npos;
    rest += is_plain ? fmt::format("#{}", payloads_.size()) : std::string(payload);
    payloads_.push_back(payload);
    text.remove_prefix(payload.size());
  }
  return rest += text;
}

std::string Document::embedded(const Field& uri) const {
  const std::string_view text = uri.text();
  const std::size_t comma = text.find(',');
  if (comma == std::string_view::npos) uri.fail("the data URI has no comma before its data");
  std::string_view payload = text.substr(comma + 1);
  if (!text.substr(0, comma + 1).ends_with(base64_mark)) return percent_decoded(payload);
  const auto number = payload.starts_with('#') ? parse_integer(payload.substr(1)) : std::nullopt;
  if (number && static_cast<std::uint64_t>(*number) < payloads_.size())
    payload = payloads_[static_cast<std::size_t>(*number)];
  return payload.find('%') == std::string_view::npos ? from_base64(payload, uri)
                                                     : from_base64(percent_decoded(payload), uri);
}

Field Document::follow(const Field& index, std::string_view list) const {
  const Field all = (*this)[list];
  return all.at(index.index_in(all));
}

void Document::require_readable() const {
  if (!json_->is_object() || !(*this)["asset"]) {
    const bool has_named_meshes = json_->is_object() && json_->contains("meshes") && (*json_)["meshes"].is_object();
    throw InputError(has_named_meshes ? std::string(version_1_refusal) : "is no glTF file: its JSON has no \"asset\"");
  }
  const Field version = (*this)["asset"]["version"];
  const std::string number = version.text_if_any().empty() ? version.spelling() : std::string(version.text());
  const std::string major = number.substr(0, number.find('.'));
  if (major == "1") version.fail(version_1_refusal);
  if (major != "2") version.fail(fmt::format("version {} is not read, only 2", formats::quoted(number)));
  if (const Field least = (*this)["asset"]["minVersion"]; least && least.text() != "2.0")
    least.fail(fmt::format("the file needs glTF {}, which is not read", formats::quoted(least.text())));

  const Field required = (*this)["extensionsRequired"];
  for (std::size_t i = 0; i < required.size(); ++i) {
    const std::string_view name = required.at(i).text();
    if (name == "KHR_draco_mesh_compression") required.at(i).fail(draco_refusal);
    if (name.ends_with("_meshopt_compression")) required.at(i).fail(meshopt_refusal);
    if (!may_be_required(name)) {
      required.at(i).fail(fmt::format(
          "the extension {} is not read, and may change the shape; export the file without it", shown_name(name)));
    }
  }
}

}  // namespace solidspec::formats::gltf
