#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "solidspec/support/buffer.hpp"

struct zip;

// Whatever unpacks throws InputError if the data are damaged, or unpack to more than `limit` bytes. It finds that out
// before it takes the memory.

namespace solidspec::formats {

bool is_gzip(std::string_view bytes);
bool is_zip(std::string_view bytes);

/// What so many packed bytes may unpack to: `most`, but past 64 MiB no more than 200 times their size. Meshes shrink to
/// a tenth or so, and a run of one byte to a thousandth.
std::size_t unpacking_limit(std::size_t packed, std::size_t most);

/// The bytes themselves, or what they unpack to in `storage` if they are gzip.
std::string_view without_gzip(std::string_view bytes, std::size_t limit, Buffer<char>& storage);
/// All its members, one after another.
std::string gunzipped(std::string_view bytes, std::size_t limit);
/// At most `count` bytes from the start, to tell the format by. It stops at a fault, and throws none.
std::string gunzipped_start(std::string_view bytes, std::size_t count);
std::string gzipped(std::string_view bytes);

/// A zip archive of names and contents, each below 4 GiB. It holds no date, so the same members give the same bytes.
std::string zip_archive_of(const std::vector<std::pair<std::string, std::string>>& members);

class ZipArchive {
 public:
  /// The bytes must outlive it.
  explicit ZipArchive(std::string_view bytes);

  /// Those of folders end in a slash.
  const std::vector<std::string>& names() const { return names_; }
  /// `member` is a place in `names()`.
  std::string unpacked(std::size_t member, std::size_t limit) const;
  Buffer<char> unpacked_bulk(std::size_t member, std::size_t limit) const;

 private:
  Buffer<char> read_member(std::size_t member, std::size_t size, unsigned flags) const;

  std::size_t size_;
  std::unique_ptr<zip, void (*)(zip*)> archive_;
  std::vector<std::string> names_;
};

}  // namespace solidspec::formats
