#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "formats/compression.hpp"

namespace solidspec::testing {

/// A zip archive of names and contents. Each member is deflated as gzip does it, whose trailer has the checksum.
inline std::string zipped(const std::vector<std::pair<std::string, std::string>>& members) {
  const auto little = [](std::size_t value, unsigned size) {
    std::string bytes;
    for (unsigned i = 0; i < size; ++i) bytes += static_cast<char>(value >> (8 * i));
    return bytes;
  };
  std::string data;
  std::string directory;
  for (const auto& [name, content] : members) {
    const std::string gzip = formats::gzipped(content);
    const std::string packed = gzip.substr(10, gzip.size() - 18);
    const std::string fields = little(20, 4) + little(8, 6) + gzip.substr(gzip.size() - 8, 4) +
                               little(packed.size(), 4) + little(content.size(), 4) + little(name.size(), 4);
    directory.append("PK\1\2").append(little(20, 2)).append(fields).append(10, '\0');
    directory.append(little(data.size(), 4)).append(name);
    data.append("PK\3\4").append(fields).append(name).append(packed);
  }
  return data + directory + "PK\5\6" + little(0, 4) + little(members.size(), 2) + little(members.size(), 2) +
         little(directory.size(), 4) + little(data.size(), 6);
}

}  // namespace solidspec::testing
