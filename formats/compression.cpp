#include "formats/compression.hpp"

#include <algorithm>
#include <array>

#include <fmt/core.h>
#include <zip.h>
#define ZLIB_CONST
#include <zlib.h>

#include "solidspec/files/input_error.hpp"
#include "solidspec/support/function_ref.hpp"

namespace solidspec::formats {
namespace {

/// zlib's way of asking for gzip's header and trailer.
constexpr int gzip_window = MAX_WBITS + 16;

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

}  // namespace

bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1F\x8B\x08"); }

bool is_zip(std::string_view bytes) { return bytes.starts_with("PK\x03\x04") || bytes.starts_with("PK\x05\x06"); }

std::string gunzipped(std::string_view bytes, std::size_t limit) {
  // The size in the trailer is of the last member only, and may lie. So a first pass measures.
  std::size_t size = 0;
  const std::string fault = inflate_all(bytes, [&](std::string_view piece) { return (size += piece.size()) <= limit; });
  if (size > limit) refuse_unpacked_size(limit);
  if (!fault.empty()) throw InputError("the gzip data are damaged: " + fault);
  std::string all;
  all.reserve(size);
  inflate_all(bytes, [&](std::string_view piece) { return all.append(piece).size() < size; });
  return all;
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

ZipArchive::ZipArchive(std::string_view bytes) : archive_(nullptr, zip_discard) {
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

std::string ZipArchive::unpacked(std::size_t member, std::size_t limit) const {
  zip_stat_t declared;
  if (zip_stat_index(archive_.get(), member, 0, &declared) != 0) refuse_archive(zip_strerror(archive_.get()));
  if (declared.size > limit) refuse_unpacked_size(limit);
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(zip_fopen_index(archive_.get(), member, 0), zip_fclose);
  if (!file) refuse_archive(zip_strerror(archive_.get()));
  std::string all;
  ZlibBlock block;
  for (zip_int64_t got = 0; (got = zip_fread(file.get(), block.data(), block.size())) != 0;) {
    if (got < 0) refuse_archive(zip_file_strerror(file.get()));
    if (all.append(block.data(), static_cast<std::size_t>(got)).size() > declared.size) break;
  }
  if (all.size() != declared.size)
    refuse_archive(formats::quoted(names_[member]) + " has not the size that it declares");
  return all;
}

}  // namespace solidspec::formats
