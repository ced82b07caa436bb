#include "formats/scene/gltf_buffers.hpp"

#include "formats/percent_escapes.hpp"
#include "formats/scene/node_graph.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/support/keyword.hpp"

namespace solidspec::formats::gltf {
namespace {

namespace fs = std::filesystem;

bool lies_in(const fs::path& folder, const fs::path& path) {
  const fs::path relative = path.lexically_relative(folder);
  return !relative.empty() && *relative.begin() != "..";
}

/// The file that `uri` names, in the folder of `own` or below it. A file from elsewhere must not be able to have any
/// other read. Where `own` is a link, as in an installed workspace, the folder that it leads to counts too.
fs::path located(const Field& uri, const fs::path& own) {
  const std::string written(uri.text());
  const std::string shown = fmt::format("'{}'", shown_name(written));
  const std::size_t colon = written.find(':');
  if (written.starts_with('/') || colon < written.find('/'))
    uri.fail(shown +
             " is a URL or an absolute path; put the buffer beside the file and name it alone, or export a .glb");
  std::error_code error;
  if (own.empty() || own == "-" || !fs::is_regular_file(own, error))
    uri.fail(fmt::format("the buffer is in the file {}, and a stream has no folder to look in", shown));
  const std::array folders{fs::canonical(fs::absolute(own).parent_path(), error),
                           fs::canonical(own, error).parent_path()};
  const std::string outside =
      shown + " is outside the folder of the file that was given; move it there, or export a .glb";
  // Some exporters escape nothing, and some write Windows paths.
  for (std::string name : {percent_decoded(written), written}) {
    std::ranges::replace(name, '\\', '/');
    if (name.find('\0') != std::string::npos) continue;
    for (const fs::path& folder : folders) {
      if (!lies_in(folder, (folder / name).lexically_normal())) uri.fail(outside);
      fs::path real = fs::canonical(folder / name, error);
      if (error) continue;
      if (!lies_in(folders[0], real) && !lies_in(folders[1], real)) uri.fail(outside);
      if (!fs::is_regular_file(real, error)) uri.fail(shown + " is no regular file");
      return real;
    }
  }
  uri.fail(fmt::format("the file {} is missing; put it beside this one, or export a .glb", shown));
}

}  // namespace

std::string_view Buffers::from_file(const Field& uri) {
  const fs::path path = located(uri, path_);
  if (const auto known = files_.find(path); known != files_.end()) return known->second.bytes();
  std::error_code error;
  const std::uintmax_t size = fs::file_size(path, error);
  file_bytes_ += error ? 0 : size;
  if (file_bytes_ > most_unpacked_bytes)
    uri.fail(fmt::format("the buffers' files are past the limit of {} GiB together", most_unpacked_bytes >> 30U));
  const std::string_view bytes =
      formats::from_file(uri.path(), [&] { return files_.try_emplace(path, path.string()).first->second.bytes(); });
  if (bytes.starts_with("version https://git-lfs"))
    uri.fail(fmt::format("'{}' is a Git LFS pointer; fetch it with 'git lfs pull'", shown_name(uri.text())));
  allowance_.add_bytes(bytes.size());
  return bytes;
}

std::string_view Buffers::loaded(std::size_t index) {
  if (const auto known = buffers_.find(index); known != buffers_.end()) return known->second;
  const Field buffer = document_["buffers"].at(index);
  const Field uri = buffer["uri"];
  std::string_view bytes;
  if (const auto& chunk = document_.binary_chunk(); !uri && index == 0 && chunk) {
    bytes = *chunk;
  } else if (!uri) {
    const bool is_packed = buffer.extension("EXT_meshopt_compression") || buffer.extension("KHR_meshopt_compression");
    buffer.fail(is_packed ? meshopt_refusal : "has no uri, and is not the binary chunk of a GLB file");
  } else if (is_keyword(uri.text().substr(0, 5), "data:")) {
    bytes = embedded_[index] = document_.embedded(uri);
  } else {
    bytes = from_file(uri);
  }
  const std::uint64_t length = buffer["byteLength"].whole();
  if (length > bytes.size())
    buffer.fail(fmt::format("its byteLength is {}, but it has only {} bytes: it is truncated", length, bytes.size()));
  return buffers_[index] = bytes;
}

std::string_view Buffers::bytes_of_view(const Field& view) {
  const std::string_view buffer = loaded(view["buffer"].index_in(document_["buffers"]));
  const std::uint64_t offset = view["byteOffset"].whole_or(0);
  const std::uint64_t length = view["byteLength"].whole();
  if (offset + length > buffer.size())
    view.fail(fmt::format("it ends at byte {}, but its buffer has {} bytes", offset + length, buffer.size()));
  return buffer.substr(offset, length);
}

}  // namespace solidspec::formats::gltf
