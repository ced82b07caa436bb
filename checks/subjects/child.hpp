#pragma once

#include <csignal>
#include <filesystem>

#include "checks/subjects/subject.hpp"
#include "solidspec/files/descriptor.hpp"
#include "solidspec/support/function_ref.hpp"

namespace solidspec::checks {

/// A running program, in a session of its own. It is killed at the end, with its process group. It needs a `Subreaper`.
class Child {
 public:
  enum class Wiring : std::uint8_t { silent, conversing };

  /// `folder` becomes its TMPDIR. Throws Abandoned if it cannot be started.
  Child(const std::vector<std::string>& words, const std::filesystem::path& folder, Wiring wiring,
        const std::atomic<bool>* interrupted);
  ~Child();
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;

  /// Returns once the program has ended with the code 0, and otherwise throws NoAnswer. `watch` is called meanwhile.
  void finish(double seconds, FunctionRef<void()> watch);

  /// Sends a line, and returns the next line that is not blank, of up to `limit` bytes. Throws NoAnswer.
  std::string exchange(const std::string& line, double seconds, std::size_t limit);

  /// Closes its input, and gives it a moment to end by itself.
  void dismiss() noexcept;

  /// Throws NoAnswer, with the end of what the program printed in its message.
  [[noreturn]] void fail(std::string kind, const std::string& message) const;

 private:
  struct Pipe {
    std::optional<formats::Descriptor> ours;
    std::optional<formats::Descriptor> theirs;

    void open(bool we_write);
    int number() const { return ours ? ours->number() : -1; }
    /// Appends what is there to be read. False if nothing was.
    bool read_into(std::string& text);
  };

  /// Moves bytes until `is_done` or the program ends; then returns how it ended.
  std::optional<siginfo_t> pump(double seconds, FunctionRef<bool()> is_done);
  bool move_bytes();
  [[noreturn]] void fail_by(const siginfo_t& end) const;

  std::string folder_;
  const std::atomic<bool>* interrupted_;
  pid_t pid_ = 0;
  Pipe input_;
  Pipe output_;
  Pipe errors_;
  std::string to_send_;
  std::string received_;
  std::string chatter_;
};

}  // namespace solidspec::checks
