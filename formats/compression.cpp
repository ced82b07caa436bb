#include "formats/compression.hpp"

#include <algorithm>
#include <array>

#include <fmt/core.h>
#include <libdeflate.h>
#include <zip.h>
#define ZLIB_CONST
#include <zlib.h>

#include "solidspec/files/input_error.hpp"
#include "solidspec/support/function_ref.hpp"

namespace solidspec::formats {
namespace {

/// zlib's way of asking for gzip's header and trailer.
constexpr int gzip_window = MAX_WBITS + 16;

/// Any input may unpack to the first, and a larger one to so many times its size.
constexpr std::size_t unpacking_allowance = std::size_t{64} << 20U;
constexpr std::size_t greatest_unpacking_ratio = 200;

using ZlibBlock = std::array<char, 65536>;
using ZlibStream = std::unique_ptr<z_stream, int (*)(z_stream*)>;

/// zlib counts in 32 bits, so it gets the input piece by piece.
void feed(z_stream& stream, std::string_view& rest, ZlibBlock& block) {
  if (stream.avail_in == 0) {
    stream.next_in = reinterpret_cast<const Bytef*>(rest.data());
    stream.avail_in = static_cast<uInt>(std::min<std::size_t>(rest.size(), 1U << 30U));
    rest.remove_prefix(stream.avail_in);
  }
  stream.next_out = reinterpret_cast<Bytef*>(block.data());
  stream.avail_out = static_cast<uInt>(block.size());
}

/// Hands out the unpacked bytes while `take` wants more. Returns what is wrong with the data, if anything.
std::string inflate_all(std::string_view bytes, FunctionRef<bool(std::string_view)> take) {
  z_stream stream{};
  if (inflateInit2(&stream, gzip_window) != Z_OK) throw std::bad_alloc();
  const ZlibStream ender(&stream, inflateEnd);
  ZlibBlock block;
  for (std::string_view rest = bytes;;) {
    feed(stream, rest, block);
    const int status = inflate(&stream, Z_NO_FLUSH);
    if (!take({block.data(), block.size() - stream.avail_out})) return "";
    if (status == Z_BUF_ERROR) return "they are truncated";
    if (status != Z_OK && status != Z_STREAM_END) return stream.msg != nullptr ? stream.msg : "they cannot be unpacked";
    if (status == Z_OK) continue;
    const std::string_view after = bytes.substr(bytes.size() - rest.size() - stream.avail_in);
    if (after.find_first_not_of(std::string_view("\0\r\n", 3)) == std::string_view::npos) return "";
    inflateReset(&stream);
  }
}

[[noreturn]] void refuse_unpacked_size(std::size_t limit) {
  throw InputError(fmt::format("unpacks to more than the limit of {} MiB", limit >> 20U));
}

[[noreturn]] void refuse_archive(std::string_view cause) {
  throw InputError(fmt::format("the zip archive cannot be read: {}", cause));
}

/// libdeflate is several times as fast as zlib, but needs the whole output in one piece.
auto new_decompressor() {
  std::unique_ptr<libdeflate_decompressor, void (*)(libdeflate_decompressor*)> made(libdeflate_alloc_decompressor(),
                                                                                    libdeflate_free_decompressor);
  if (!made) throw std::bad_alloc();
  return made;
}

/// Succeeds for a single member whose trailer states an ordinary size.
bool gunzip_at_once(std::string_view bytes, std::size_t limit, Buffer<char>& all) {
  constexpr std::size_t ordinary_ratio = 20;
  std::size_t size = 0;
  for (std::size_t i = 1; i <= 4 && i <= bytes.size(); ++i)
    size = size << 8U | static_cast<unsigned char>(bytes[bytes.size() - i]);
  if (size == 0 || size > std::min(limit, ordinary_ratio * bytes.size())) return false;
  all.resize(size);
  std::size_t used = 0;
  return libdeflate_gzip_decompress_ex(new_decompressor().get(), bytes.data(), bytes.size(), all.data(), size, &used,
                                       nullptr) == LIBDEFLATE_SUCCESS &&
         used == bytes.size();
}

/// To measure gigabytes takes seconds, and their start mostly gives them away.
void require_ordinary_start(std::string_view bytes) {
  std::size_t size = 0;
  inflate_all(bytes.substr(0, unpacking_allowance / greatest_unpacking_ratio),
              [&](std::string_view piece) { return (size += piece.size()) <= unpacking_allowance; });
  if (size > unpacking_allowance)
    throw InputError(fmt::format("unpacks to more than the limit of {} times its size", greatest_unpacking_ratio));
}

template <class Bytes>
Bytes gunzipped_in_two_passes(std::string_view bytes, std::size_t limit) {
  // The size in the trailer is of the last member only, and may lie. So a first pass measures.
  std::size_t size = 0;
  const std::string fault = inflate_all(bytes, [&](std::string_view piece) { return (size += piece.size()) <= limit; });
  if (size > limit) refuse_unpacked_size(limit);
  if (!fault.empty()) throw InputError("the gzip data are damaged: " + fault);
  Bytes all;
  all.reserve(size);
  inflate_all(bytes, [&](std::string_view piece) {
    all.insert(all.end(), piece.begin(), piece.end());
    return all.size() < size;
  });
  return all;
}

std::string little_endian(std::size_t value, unsigned size) {
  std::string bytes;
  for (unsigned i = 0; i < size; ++i) bytes += static_cast<char>(value >> (8 * i));
  return bytes;
}

}  // namespace

std::size_t unpacking_limit(std::size_t packed, std::size_t most) {
  return std::min(most, std::max(unpacking_allowance, greatest_unpacking_ratio * packed));
}

bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1F\x8B\x08"); }

bool is_zip(std::string_view bytes) { return bytes.starts_with("PK\x03\x04") || bytes.starts_with("PK\x05\x06"); }

std::string_view without_gzip(std::string_view bytes, std::size_t limit, Buffer<char>& storage) {
  if (!is_gzip(bytes)) return bytes;
  if (!gunzip_at_once(bytes, limit, storage)) {
    require_ordinary_start(bytes);
    storage = gunzipped_in_two_passes<Buffer<char>>(bytes, limit);
  }
  return {storage.data(), storage.size()};
}

std::string gunzipped(std::string_view bytes, std::size_t limit) {
  return gunzipped_in_two_passes<std::string>(bytes, limit);
}

std::string gunzipped_start(std::string_view bytes, std::size_t count) {
  std::string start;
  inflate_all(bytes, [&](std::string_view piece) { return start.append(piece).size() < count; });
  return start.substr(0, count);
}

std::string gzipped(std::string_view bytes) {
  z_stream stream{};
  if (deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, gzip_window, 8, Z_DEFAULT_STRATEGY) != Z_OK)
    throw std::bad_alloc();
  const ZlibStream ender(&stream, deflateEnd);
  std::string packed;
  ZlibBlock block;
  for (int status = Z_OK; status != Z_STREAM_END;) {
    feed(stream, bytes, block);
    status = deflate(&stream, bytes.empty() ? Z_FINISH : Z_NO_FLUSH);
    packed.append(block.data(), block.size() - stream.avail_out);
  }
  return packed;
}

std::string zip_archive_of(const std::vector<std::pair<std::string, std::string>>& members) {
  constexpr std::size_t version = 20;
  constexpr std::size_t first_of_1980 = 0x21;
  std::string data;
  std::string directory;
  for (const auto& [name, content] : members) {
    // Between its header and its trailer, gzip has the same stream. The trailer starts with the checksum.
    const std::string gzip = gzipped(content);
    const std::string_view packed = std::string_view(gzip).substr(10, gzip.size() - 18);
    if (std::max(content.size(), data.size() + packed.size()) >= UINT32_MAX)
      throw InputError("a zip archive of 4 GiB or more is not written; choose another format");
    const std::string fields = little_endian(version, 4) + little_endian(ZIP_CM_DEFLATE, 4) +
                               little_endian(first_of_1980, 2) + gzip.substr(gzip.size() - 8, 4) +
                               little_endian(packed.size(), 4) + little_endian(content.size(), 4) +
                               little_endian(name.size(), 4);
    directory.append("PK\1\2").append(little_endian(version, 2)).append(fields).append(10, '\0');
    directory.append(little_endian(data.size(), 4)).append(name);
    data.append("PK\3\4").append(fields).append(name).append(packed);
  }
  const std::string count = little_endian(members.size(), 2);
  return data + directory + "PK\5\6" + little_endian(0, 4) + count + count + little_endian(directory.size(), 4) +
         little_endian(data.size(), 6);
}

ZipArchive::ZipArchive(std::string_view bytes) : size_(bytes.size()), archive_(nullptr, zip_discard) {
  zip_error_t error;
  zip_error_init(&error);
  const std::unique_ptr<zip_error_t, void (*)(zip_error_t*)> ender(&error, zip_error_fini);
  zip_source_t* const source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, &error);
  if (source != nullptr) archive_.reset(zip_open_from_source(source, ZIP_RDONLY, &error));
  if (!archive_) {
    zip_source_free(source);
    refuse_archive(zip_error_code_zip(&error) == ZIP_ER_NOZIP ? "it is truncated" : zip_error_strerror(&error));
  }
  names_.resize(static_cast<std::size_t>(zip_get_num_entries(archive_.get(), 0)));
  for (std::size_t i = 0; i < names_.size(); ++i) {
    if (const char* const name = zip_get_name(archive_.get(), i, 0)) names_[i] = name;
  }
}

Buffer<char> ZipArchive::read_member(std::size_t member, std::size_t size, unsigned flags) const {
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(zip_fopen_index(archive_.get(), member, flags),
                                                               zip_fclose);
  if (!file) refuse_archive(zip_strerror(archive_.get()));
  // With room for one more byte, the read goes on to the end, where the checksum is compared.
  Buffer<char> all(size + 1);
  std::size_t filled = 0;
  for (zip_int64_t got = 0; filled <= size && (got = zip_fread(file.get(), &all[filled], size + 1 - filled)) != 0;) {
    if (got < 0) refuse_archive(zip_file_strerror(file.get()));
    filled += static_cast<std::size_t>(got);
  }
  if (filled != size) refuse_archive(formats::quoted(names_[member]) + " has not the size that it declares");
  all.pop_back();
  return all;
}

Buffer<char> ZipArchive::unpacked_bulk(std::size_t member, std::size_t limit) const {
  zip_stat_t declared;
  if (zip_stat_index(archive_.get(), member, 0, &declared) != 0) refuse_archive(zip_strerror(archive_.get()));
  if (declared.size > limit) refuse_unpacked_size(limit);
  if (declared.encryption_method != ZIP_EM_NONE) refuse_archive("it is encrypted");
  if (declared.comp_method != ZIP_CM_DEFLATE || declared.size == 0) return read_member(member, declared.size, 0);
  if (declared.comp_size > size_) refuse_archive("it is truncated");
  const Buffer<char> packed = read_member(member, declared.comp_size, ZIP_FL_COMPRESSED);
  Buffer<char> all(declared.size);
  const libdeflate_result status = libdeflate_deflate_decompress(new_decompressor().get(), packed.data(), packed.size(),
                                                                 all.data(), all.size(), nullptr);
  if (status != LIBDEFLATE_SUCCESS && status != LIBDEFLATE_BAD_DATA)
    refuse_archive(formats::quoted(names_[member]) + " has not the size that it declares");
  if (status != LIBDEFLATE_SUCCESS || libdeflate_crc32(0, all.data(), all.size()) != declared.crc)
    refuse_archive(formats::quoted(names_[member]) + " is damaged");
  return all;
}

std::string ZipArchive::unpacked(std::size_t member, std::size_t limit) const {
  const Buffer<char> all = unpacked_bulk(member, limit);
  return {all.begin(), all.end()};
}

}  // namespace solidspec::formats
