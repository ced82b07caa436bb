#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include <nlohmann/json_fwd.hpp>

namespace solidspec::formats::gltf {

/// A value in the JSON, or the place of one that is absent. What fails throws an InputError with the path.
class Field {
 public:
  Field(const nlohmann::ordered_json* json, std::string path) : json_(json), path_(std::move(path)) {}

  explicit operator bool() const { return json_ != nullptr; }
  const std::string& path() const { return path_; }
  [[noreturn]] void fail(std::string_view cause) const;

  /// Absent if this object is, or lacks it.
  Field operator[](std::string_view name) const;
  Field extension(std::string_view name) const { return (*this)["extensions"][name]; }
  /// 0 if the list is absent.
  std::size_t size() const;
  Field at(std::size_t index) const;

  std::uint64_t whole() const;
  std::uint64_t whole_or(std::uint64_t otherwise) const { return *this ? whole() : otherwise; }
  /// As the index of an element of `list`.
  std::size_t index_in(const Field& list) const;
  bool truth_or(bool otherwise) const;
  std::string_view text() const;
  /// For what cannot bear on the shape, such as a name.
  std::string_view text_if_any() const;
  std::vector<double> numbers() const;
  std::vector<double> numbers(std::size_t count) const;
  /// As JSON, to tell equal values.
  std::string spelling() const;

 private:
  void require(bool holds, std::string_view wanted) const;

  const nlohmann::ordered_json* json_;
  std::string path_;
};

/// The JSON of a .gltf or .glb file, of a version and with required extensions that can be read. It refers to `bytes`.
class Document {
 public:
  /// Throws InputError.
  explicit Document(std::string_view bytes);
  ~Document();
  Document(const Document&) = delete;
  Document& operator=(const Document&) = delete;

  Field operator[](std::string_view name) const { return Field(json_.get(), "")[name]; }
  /// The element of a top-level list, such as "accessors", that `index` refers to.
  Field follow(const Field& index, std::string_view list) const;

  const std::optional<std::string_view>& binary_chunk() const { return binary_chunk_; }
  /// The bytes of a URI that starts with "data:".
  std::string embedded(const Field& uri) const;

 private:
  std::string_view json_chunk(std::string_view bytes);
  std::string without_payloads(std::string_view text);
  void require_readable() const;

  std::string decoded_;
  std::vector<std::string_view> payloads_;
  std::optional<std::string_view> binary_chunk_;
  std::unique_ptr<nlohmann::ordered_json> json_;
};

constexpr std::string_view glb_magic = "glTF";
constexpr std::string_view draco_refusal =
    "Draco compression (KHR_draco_mesh_compression) is not read; export the file without it";
constexpr std::string_view meshopt_refusal =
    "meshopt compression (EXT_meshopt_compression, KHR_meshopt_compression) is not read; export the file without it";

}  // namespace solidspec::formats::gltf
