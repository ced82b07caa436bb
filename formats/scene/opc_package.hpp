#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/compression.hpp"

namespace solidspec::formats {

/// The zip archive of a 3MF file, whose members the Open Packaging Conventions call parts. Throws InputError.
class OpcPackage {
 public:
  /// The bytes must outlive it.
  explicit OpcPackage(std::string_view bytes);

  /// Names are compared without regard to letter case, percent escapes or a leading slash.
  std::optional<std::size_t> find(std::string_view name) const;
  const std::string& name_of(std::size_t part) const { return archive_.names()[part]; }
  /// All that is unpacked counts against one limit.
  Buffer<char> unpacked(std::size_t part);

  /// The part that the package's relationships name as its 3D model. Without them it is guessed, with a note.
  std::size_t root_model(std::vector<std::string>& notes);
  /// The parts whose names end in ".model".
  std::vector<std::size_t> models() const;

 private:
  ZipArchive archive_;
  std::multimap<std::string, std::size_t> parts_;
  std::size_t allowance_;
};

}  // namespace solidspec::formats
