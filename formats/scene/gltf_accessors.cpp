#include "formats/scene/gltf_accessors.hpp"

#include "formats/solid/byte_reader.hpp"

namespace solidspec::formats::gltf {
namespace {

constexpr std::uint64_t signed_byte = 5120;
constexpr std::uint64_t unsigned_byte = 5121;
constexpr std::uint64_t signed_short = 5122;
constexpr std::uint64_t unsigned_short = 5123;
constexpr std::uint64_t unsigned_int = 5125;
constexpr std::uint64_t single_float = 5126;

bool is_unsigned_type(std::uint64_t type) {
  return type == unsigned_byte || type == unsigned_short || type == unsigned_int;
}

std::size_t component_size(const Field& type) {
  const std::uint64_t code = type.whole();
  if (code == signed_byte || code == unsigned_byte) return 1;
  if (code == signed_short || code == unsigned_short) return 2;
  if (code != unsigned_int && code != single_float) type.fail(fmt::format("{} is no component type of glTF 2.0", code));
  return 4;
}

double number_in(const char* list, std::size_t i, std::uint64_t type) {
  constexpr std::endian order = std::endian::little;
  switch (type) {
    case single_float:
      return load<float>(list + 4 * i, order);
    case unsigned_int:
      return load<std::uint32_t>(list + 4 * i, order);
    case unsigned_short:
      return load<std::uint16_t>(list + 2 * i, order);
    case signed_short:
      return load<std::int16_t>(list + 2 * i, order);
    case unsigned_byte:
      return load<std::uint8_t>(list + i, order);
    default:
      return load<std::int8_t>(list + i, order);
  }
}

/// Where the `size` bytes that `user` needs of its buffer view start.
const char* start_of(const Document& document, Buffers& buffers, const Field& user, std::uint64_t size) {
  const Field view = document.follow(user["bufferView"], "bufferViews");
  const std::string_view bytes = buffers.bytes_of_view(view);
  const std::uint64_t offset = user["byteOffset"].whole_or(0);
  if (offset + size > bytes.size())
    user.fail(fmt::format("it ends at byte {} of {}, which has {} bytes", offset + size, view.path(), bytes.size()));
  return bytes.data() + offset;
}

}  // namespace

Accessor::Accessor(const Document& document, Buffers& buffers, Allowance& allowance, Field field)
    : field_(std::move(field)), type_(field_["componentType"].whole()), count_(field_["count"].whole()) {
  const std::string_view shape = field_["type"].text();
  const std::size_t size = component_size(field_["componentType"]);
  width_ = shape == "SCALAR" ? 1 : shape == "VEC3" ? 3 : shape == "VEC4" ? 4 : 16;
  stride_ = element_size_ = width_ * size;
  if (field_["normalized"].truth_or(false) && type_ != single_float)
    divisor_ = std::ldexp(1.0, static_cast<int>(8 * size) - (is_unsigned() ? 0 : 1)) - 1;
  if (field_["bufferView"] && count_ > 0) {
    constexpr std::uint64_t longest_stride = 65536;
    const Field stride = document.follow(field_["bufferView"], "bufferViews")["byteStride"];
    if (stride.whole_or(0) != 0) stride_ = stride.whole();
    if (stride_ < element_size_ || stride_ > longest_stride) {
      stride.fail(fmt::format("a stride of {} bytes does not suit {}, whose elements have {}", stride_, field_.path(),
                              element_size_));
    }
    data_ = start_of(document, buffers, field_, (count_ - 1) * stride_ + element_size_);
  }
  if (field_["sparse"]) read_sparse(document, buffers, allowance);
}

void Accessor::read_sparse(const Document& document, Buffers& buffers, Allowance& allowance) {
  const Field sparse = field_["sparse"];
  const Field indices = sparse["indices"];
  const std::uint64_t count = sparse["count"].whole();
  if (count == 0) return;
  const std::uint64_t type = indices["componentType"].whole();
  if (!is_unsigned_type(type)) indices["componentType"].fail("indices must be unsigned integers");
  const char* const list = start_of(document, buffers, indices, count * component_size(indices["componentType"]));
  replacements_ = start_of(document, buffers, sparse["values"], count * element_size_);
  allowance.spend(count, sparse);
  replaced_.resize(count);
  for (std::size_t i = 0; i < count; ++i) {
    replaced_[i] = static_cast<std::uint32_t>(number_in(list, i, type));
    if (replaced_[i] >= count_)
      indices.fail(fmt::format("the index {} is past the accessor's {} elements", replaced_[i], count_));
    if (i > 0 && replaced_[i] <= replaced_[i - 1])
      indices.fail(fmt::format("they must increase, but {} follows {}", replaced_[i], replaced_[i - 1]));
  }
}

bool Accessor::is_unsigned() const { return is_unsigned_type(type_); }

const char* Accessor::address_of(std::size_t element) const {
  if (!replaced_.empty()) {
    const auto found = std::ranges::lower_bound(replaced_, element);
    if (found != replaced_.end() && *found == element)
      return replacements_ + static_cast<std::size_t>(found - replaced_.begin()) * element_size_;
  }
  return data_ == nullptr ? nullptr : data_ + element * stride_;
}

double Accessor::component_at(const char* element, std::size_t component) const {
  if (element == nullptr) return 0;
  const double value = number_in(element, component, type_);
  // A normalized -128 means -1, as -127 does.
  return divisor_ == 1 ? value : std::max(value, -divisor_);
}

double Accessor::stored(std::size_t element, std::size_t component) const {
  return component_at(address_of(element), component);
}

Vec3 Accessor::stored_vector(std::size_t element) const {
  const char* const address = address_of(element);
  return {component_at(address, 0), component_at(address, 1), component_at(address, 2)};
}

void Accessor::read(std::size_t element, std::span<double> values) const {
  const char* const address = address_of(element);
  for (std::size_t i = 0; i < width_; ++i) {
    values[i] = component_at(address, i) / divisor_;
    if (!std::isfinite(values[i])) field_.fail(fmt::format("element {} is NaN or infinite", element));
  }
}

const Accessor& Accessors::get(const Field& index, std::string_view type) {
  const Field field = document_.follow(index, "accessors");
  if (const std::string_view found = field["type"].text(); found != type)
    index.fail(fmt::format("needs a {}, but {} is a {}", type, field.path(), formats::quoted(found)));
  return known_.try_emplace(index.whole(), document_, buffers_, allowance_, field).first->second;
}

const Accessor& Accessors::get(const Field& index, std::string_view type, std::size_t count) {
  const Accessor& found = get(index, type);
  if (found.count() != count)
    index.fail(fmt::format("needs {} elements, but {} has {}", count, found.field().path(), found.count()));
  return found;
}

}  // namespace solidspec::formats::gltf
