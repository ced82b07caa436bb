#pragma once

#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>

namespace solidspec::formats {

/// By path, which is relative if it is within the current folder. A digest tells files apart by accident, not against
/// an adversary.
using Digests = std::map<std::string, std::string>;

/// While it lives, it hears of each file that any thread reads. Of several, the latest alone does. None may be made or
/// destroyed while a file is being read.
class InputLog {
 public:
  /// It records the regular files that are read.
  InputLog();
  /// It lets only these files be read, and only with this content.
  explicit InputLog(Digests expected);
  ~InputLog();
  InputLog(const InputLog&) = delete;
  InputLog& operator=(const InputLog&) = delete;

  Digests digests() const;
  /// Why each file was refused, as in "has changed".
  std::map<std::string, std::string> refusals() const;

  /// For readers. Each throws InputError if the file is refused. Without `bytes`, the whole file is read for them.
  static void before_opening(const std::string& path);
  static void after_opening(const std::string& path, int descriptor, std::optional<std::string_view> bytes = {});

 private:
  std::string key_of(const std::string& path) const;
  [[noreturn]] void refuse(const std::string& key, const std::string& reason);

  InputLog* earlier_;
  bool is_fixed_ = false;
  Digests digests_;
  std::map<std::string, std::string> refusals_;
  mutable std::mutex guard_;
};

}  // namespace solidspec::formats
