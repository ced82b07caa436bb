#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

struct zip;

// Whatever unpacks throws InputError if the data are damaged, or unpack to more than `limit` bytes. It finds that out
// before it takes the memory.

namespace solidspec::formats {

bool is_gzip(std::string_view bytes);
bool is_zip(std::string_view bytes);

/// All its members, one after another.
std::string gunzipped(std::string_view bytes, std::size_t limit);
/// At most `count` bytes from the start, to tell the format by. It stops at a fault, and throws none.
std::string gunzipped_start(std::string_view bytes, std::size_t count);
std::string gzipped(std::string_view bytes);

class ZipArchive {
 public:
  /// The bytes must outlive it.
  explicit ZipArchive(std::string_view bytes);

  /// Those of folders end in a slash.
  const std::vector<std::string>& names() const { return names_; }
  /// `member` is a place in `names()`.
  std::string unpacked(std::size_t member, std::size_t limit) const;

 private:
  std::unique_ptr<zip, void (*)(zip*)> archive_;
  std::vector<std::string> names_;
};

}  // namespace solidspec::formats
