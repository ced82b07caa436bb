#pragma once

#include "formats/scene/gltf_buffers.hpp"

namespace solidspec::formats::gltf {

/// A list of scalars, vectors or matrices in a buffer, with its sparse replacements. Its bounds have been checked.
class Accessor {
 public:
  Accessor(const Document& document, Buffers& buffers, Allowance& allowance, Field field);

  const Field& field() const { return field_; }
  std::size_t count() const { return count_; }
  bool has_data() const { return data_ != nullptr || !replaced_.empty(); }
  bool is_unsigned() const;
  /// What the stored numbers are divided by: 1, or for normalized integers the largest of their type.
  double divisor() const { return divisor_; }

  /// A component as stored, not yet divided.
  double stored(std::size_t element, std::size_t component = 0) const;
  Vec3 stored_vector(std::size_t element) const;
  /// The element's components, divided. Throws InputError unless they are finite.
  void read(std::size_t element, std::span<double> values) const;

 private:
  const char* address_of(std::size_t element) const;
  double component_at(const char* element, std::size_t component) const;
  void read_sparse(const Document& document, Buffers& buffers, Allowance& allowance);

  Field field_;
  std::uint64_t type_;
  std::size_t count_;
  std::size_t width_;
  std::size_t element_size_;
  std::size_t stride_;
  double divisor_ = 1;
  const char* data_ = nullptr;  ///< Without it, elements are zero.
  std::vector<std::uint32_t> replaced_;
  const char* replacements_ = nullptr;
};

class Accessors {
 public:
  Accessors(const Document& document, std::string_view path, Allowance& allowance)
      : document_(document), allowance_(allowance), buffers_(document, path, allowance) {}

  /// The one that `index` refers to, which must be of this type, such as "VEC3".
  const Accessor& get(const Field& index, std::string_view type);
  /// The same, for one that must have `count` elements like those that go with it.
  const Accessor& get(const Field& index, std::string_view type, std::size_t count);

 private:
  const Document& document_;
  Allowance& allowance_;
  Buffers buffers_;
  std::map<std::uint64_t, Accessor> known_;
};

}  // namespace solidspec::formats::gltf
