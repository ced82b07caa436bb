#include "formats/compression.hpp"

#include <catch2/catch.hpp>

#include "tests/formats/zipped.hpp"

namespace solidspec::formats {
namespace {

using Catch::Contains;

constexpr std::size_t one_mebibyte = std::size_t{1} << 20U;

TEST_CASE("gzip is unpacked whole, up to a limit") {
  const std::string large(one_mebibyte, 'a');
  const std::string packed = gzipped(large);
  CHECK(gunzipped(packed, one_mebibyte) == large);
  CHECK(gunzipped(gzipped("a") + gzipped("") + gzipped("b") + std::string(9, '\0'), 2) == "ab");
  CHECK(gunzipped_start(packed.substr(0, 99), 3) == "aaa");
  CHECK_THROWS_WITH(gunzipped(packed + gzipped("a"), one_mebibyte), Contains("limit of 1 MiB"));
  CHECK_THROWS_WITH(gunzipped(packed.substr(0, packed.size() - 1), one_mebibyte), Contains("truncated"));
  CHECK_THROWS_WITH(gunzipped(packed + "more", one_mebibyte), Contains("damaged"));
  std::string flipped = packed;
  flipped[packed.size() - 6] ^= 1;
  CHECK_THROWS_WITH(gunzipped(flipped, one_mebibyte), Contains("damaged"));
}

TEST_CASE("what may be unpacked grows with the packed size") {
  CHECK(unpacking_limit(1000, 2048 * one_mebibyte) == 64 * one_mebibyte);
  CHECK(unpacking_limit(one_mebibyte, 2048 * one_mebibyte) == 200 * one_mebibyte);
  CHECK(unpacking_limit(100 * one_mebibyte, 2048 * one_mebibyte) == 2048 * one_mebibyte);
  Buffer<char> storage;
  CHECK(without_gzip("plain", 1, storage) == "plain");
  CHECK(without_gzip(gzipped("ab"), 2, storage) == "ab");
  CHECK(without_gzip(gzipped("ab") + gzipped("cd"), 4, storage) == "abcd");
  CHECK_THROWS_WITH(without_gzip(gzipped("ab"), 1, storage), Contains("limit"));
  const std::string member = gzipped(std::string(one_mebibyte, 'a'));
  std::string many;
  for (int i = 0; i < 1000; ++i) many += member;
  CHECK_THROWS_WITH(without_gzip(many, 2048 * one_mebibyte, storage), Contains("200 times"));
}

TEST_CASE("a member of a zip archive is unpacked, up to a limit") {
  const std::string bytes = testing::zipped({{"a", std::string(one_mebibyte + 1, 'a')}, {"b/c", "text"}});
  const ZipArchive archive(bytes);
  CHECK(archive.names() == std::vector<std::string>{"a", "b/c"});
  CHECK(archive.unpacked(1, one_mebibyte) == "text");
  CHECK_THROWS_WITH(archive.unpacked(0, one_mebibyte), Contains("limit of 1 MiB"));
  CHECK_THROWS_WITH(ZipArchive(std::string_view(bytes).substr(0, 500)), Contains("truncated"));

  std::string lying = bytes;
  for (const std::size_t size : {std::size_t{22}, bytes.find("PK\1\2") + 24}) lying[size + 2] = 0;
  CHECK_THROWS_WITH(ZipArchive(lying).unpacked(0, one_mebibyte), Contains("cannot be read"));
}

}  // namespace
}  // namespace solidspec::formats
