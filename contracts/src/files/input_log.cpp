#include "solidspec/files/input_log.hpp"

#include <array>
#include <bit>
#include <cstring>
#include <filesystem>
#include <utility>
#include <vector>

#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include "solidspec/files/input_error.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec::formats {
namespace {

InputLog* listening = nullptr;

std::uint64_t stirred(std::uint64_t state, std::uint64_t word) {
  return std::rotl(state + word * 0xC2B2AE3D27D4EB4FULL, 31) * 0x9E3779B185EBCA87ULL;
}

/// Four words at a time keep up with the memory, which `digest_of` does not.
std::uint64_t digest_of_block(std::string_view bytes) {
  using Words = std::array<std::uint64_t, 4>;
  Words lanes{1, 2, 3, 4};
  const auto add = [&](const Words& words) {
    lanes = {stirred(lanes[0], words[0]), stirred(lanes[1], words[1]), stirred(lanes[2], words[2]),
             stirred(lanes[3], words[3])};
  };
  for (; bytes.size() >= sizeof(Words); bytes.remove_prefix(sizeof(Words))) {
    Words words;
    std::memcpy(words.data(), bytes.data(), sizeof(Words));
    add(words);
  }
  Words rest{};
  std::memcpy(rest.data(), bytes.data(), bytes.size());
  add(rest);
  return stirred(stirred(stirred(stirred(0, lanes[0]), lanes[1]), lanes[2]), lanes[3]);
}

std::string digest_of_file(int descriptor, std::size_t size, std::optional<std::string_view> bytes) {
  constexpr std::size_t block = std::size_t{1} << 20U;
  std::vector<std::uint64_t> blocks(chunk_count(size, block));
  const auto digest = [&](Chunk chunk) {
    const std::size_t length = chunk.end - chunk.begin;
    std::string own(bytes ? 0 : length, '\0');
    if (!bytes && pread(descriptor, own.data(), length, static_cast<off_t>(chunk.begin)) < 0) own.clear();
    blocks[chunk.index] = digest_of_block(bytes ? bytes->substr(chunk.begin, length) : own);
  };
  if (blocks.size() == 1) digest({.index = 0, .begin = 0, .end = size});
  if (blocks.size() > 1) for_chunks(size, block, digest);
  std::uint64_t all = size;
  for (const std::uint64_t each : blocks) all = stirred(all, each);
  return fmt::format("{:016x}", all);
}

}  // namespace

InputLog::InputLog() : earlier_(std::exchange(listening, this)) {}

InputLog::InputLog(Digests expected)
    : earlier_(std::exchange(listening, this)), is_fixed_(true), digests_(std::move(expected)) {}

InputLog::~InputLog() { listening = earlier_; }

Digests InputLog::digests() const {
  const std::scoped_lock lock(guard_);
  return digests_;
}

std::map<std::string, std::string> InputLog::refusals() const {
  const std::scoped_lock lock(guard_);
  return refusals_;
}

std::string InputLog::key_of(const std::string& path) const {
  const std::filesystem::path normal = std::filesystem::path(path).lexically_normal();
  if (normal.is_relative() || digests_.contains(normal)) return normal;
  std::error_code ignored;
  const std::filesystem::path within = normal.lexically_relative(std::filesystem::current_path(ignored));
  return within.empty() || *within.begin() == ".." ? normal : within;
}

void InputLog::refuse(const std::string& key, const std::string& reason) {
  refusals_.emplace(key, reason);
  throw InputError(reason);
}

void InputLog::before_opening(const std::string& path) {
  if (listening == nullptr || !listening->is_fixed_) return;
  const std::scoped_lock lock(listening->guard_);
  const std::string key = listening->key_of(path);
  if (path == "-") listening->refuse("standard input", "cannot be read again");
  if (!listening->digests_.contains(key)) listening->refuse(key, "is not among the files that the run read");
  // Opening a pipe would wait for its writer.
  if (std::error_code ignored; !std::filesystem::is_regular_file(path, ignored))
    listening->refuse(key, "is no longer there");
}

void InputLog::after_opening(const std::string& path, int descriptor, std::optional<std::string_view> bytes) {
  struct stat status{};
  if (listening == nullptr || path == "-" || fstat(descriptor, &status) != 0 || !S_ISREG(status.st_mode)) return;
  const std::string digest =
      digest_of_file(descriptor, bytes ? bytes->size() : static_cast<std::size_t>(status.st_size), bytes);
  const std::scoped_lock lock(listening->guard_);
  const auto& [key, known] = *listening->digests_.try_emplace(listening->key_of(path), digest).first;
  if (known == digest) return;
  if (listening->is_fixed_) listening->refuse(key, "has changed");
  // It changed between two readings, so no content is the one that was judged.
  listening->digests_[key] = std::string(digest.size(), '0');
}

}  // namespace solidspec::formats
