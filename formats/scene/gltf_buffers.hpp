#pragma once

#include <filesystem>
#include <map>

#include "formats/scene/gltf_document.hpp"
#include "formats/scene/node_meshes.hpp"
#include "solidspec/files/input_file.hpp"

namespace solidspec::formats::gltf {

/// The binary data: a GLB's chunk, data URIs and files beside it. A buffer is loaded when it is first needed, so those
/// of images and animations may be missing.
class Buffers {
 public:
  /// `path` is the glTF file's. What is loaded adds to `allowance`.
  Buffers(const Document& document, std::string_view path, Allowance& allowance)
      : document_(document), path_(path), allowance_(allowance) {}

  std::string_view bytes_of_view(const Field& view);

 private:
  std::string_view loaded(std::size_t index);
  std::string_view from_file(const Field& uri);

  const Document& document_;
  std::filesystem::path path_;
  Allowance& allowance_;
  std::map<std::size_t, std::string_view> buffers_;
  std::map<std::size_t, std::string> embedded_;
  std::map<std::filesystem::path, InputFile> files_;
  std::uint64_t file_bytes_ = 0;
};

}  // namespace solidspec::formats::gltf
