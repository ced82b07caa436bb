#include "model/kernels/curved/worker.hpp"

#include <algorithm>
#include <csignal>
#include <map>
#include <mutex>
#include <system_error>

#include <fmt/core.h>
#include <spawn.h>
#include <sys/wait.h>

#include "model/kernels/curved/channel.hpp"
#include "model/kernels/curved/protocol.hpp"
#include "model/kernels/modules.hpp"
#include "solidspec/files/descriptor.hpp"
#include "solidspec/support/errors.hpp"

namespace solidspec::curved {
namespace {

[[noreturn]] void cannot_start(int error, const std::string& what) {
  throw Undecided(what + ": " + std::generic_category().message(error));
}

using formats::Descriptor;

Limits given_limits;

std::array<int, 2> socket_pair() {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0)
    cannot_start(errno, "no socket to OpenCASCADE can be made");
  return ends;
}

/// It has a session of its own, so that Ctrl-C reaches the program alone.
class ForkServer {
 public:
  ForkServer() : ForkServer(socket_pair()) {}
  ~ForkServer() {
    shutdown(socket_.number(), SHUT_RDWR);
    waitpid(pid_, nullptr, WNOHANG);
  }
  ForkServer(const ForkServer&) = delete;
  ForkServer& operator=(const ForkServer&) = delete;

  /// False if the server is gone.
  bool start_worker(int socket, bool is_for_step) const {
    return Handover().send_over(socket_.number(), socket, is_for_step);
  }

 private:
  explicit ForkServer(const std::array<int, 2>& ends) : socket_(ends[0]) {
    const Descriptor theirs(ends[1]);
    std::string path = companion_path("solidspec-curved");
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, theirs.number(), STDIN_FILENO);
    posix_spawn_file_actions_addclosefrom_np(&actions, STDERR_FILENO + 1);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    sigset_t none;
    sigemptyset(&none);
    posix_spawnattr_setsigmask(&attributes, &none);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGMASK);
    const std::array<char*, 2> words{path.data(), nullptr};
    const int error = posix_spawn(&pid_, path.c_str(), &actions, &attributes, words.data(), environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    if (error != 0) cannot_start(error, "this needs solidspec-curved, beside the program or in ../lib/solidspec");
  }

  Descriptor socket_;
  pid_t pid_ = 0;
};

/// A worker process, which the destructor ends.
class Worker {
 public:
  explicit Worker(int socket) : socket_(socket) {}

  bool knows(const StoredShape& shape) const { return known_.contains(shape.id); }
  bool has_worked() const { return has_worked_; }

  /// None if the worker is gone.
  std::optional<std::string> ask(const Request& request, Preamble preamble) {
    has_worked_ = true;
    if (known_.size() > 2 * alive_ + 16) {
      for (const auto& [id, shape] : known_) {
        if (shape.expired()) preamble.forgotten.push_back(id);
      }
      for (const ShapeId id : preamble.forgotten) known_.erase(id);
      alive_ = known_.size();
    }
    std::vector<std::string_view> messages;
    for (const auto& shape : request.shapes) {
      if (!known_.emplace(shape->id, shape).second) continue;
      preamble.introduced.push_back(shape->id);
      messages.emplace_back(shape->bytes);
    }
    std::ostringstream first;
    cereal::BinaryOutputArchive{first}(preamble);
    messages.insert(messages.begin(), first.view());
    messages.emplace_back(request.call);
    // A worker that has given up meanwhile has left its reason to be read.
    for (const std::string_view message : messages) send_message(socket_.number(), message);
    return receive_message(socket_.number());
  }

 private:
  Descriptor socket_;
  std::map<ShapeId, std::weak_ptr<const StoredShape>> known_;
  std::size_t alive_ = 0;  ///< How many of them were, when they were last counted.
  bool has_worked_ = false;
};

class Pool {
 public:
  std::unique_ptr<Worker> take(const Request& request, bool wants_new) {
    const std::scoped_lock lock(guard_);
    if (wants_new || idle_.empty()) return started(request.is_for_step);
    auto best = std::ranges::find_if(
        idle_, [&](const auto& each) { return !request.shapes.empty() && each->knows(*request.shapes[0]); });
    if (best == idle_.end()) --best;
    std::unique_ptr<Worker> worker = std::move(*best);
    idle_.erase(best);
    return worker;
  }

  void give_back(std::unique_ptr<Worker> worker) {
    const std::scoped_lock lock(guard_);
    idle_.push_back(std::move(worker));
  }

 private:
  std::unique_ptr<Worker> started(bool is_for_step) {
    const std::array<int, 2> ends = socket_pair();
    const Descriptor theirs(ends[1]);
    auto worker = std::make_unique<Worker>(ends[0]);
    if (server_ && server_->start_worker(theirs.number(), is_for_step)) return worker;
    server_ = std::make_unique<ForkServer>();
    server_->start_worker(theirs.number(), is_for_step);
    return worker;
  }

  std::mutex guard_;
  std::unique_ptr<ForkServer> server_;
  std::vector<std::unique_ptr<Worker>> idle_;
};

Preamble limits_for(const Request& request) {
  auto bytes = static_cast<double>(request.call.size());
  for (const auto& shape : request.shapes) bytes += static_cast<double>(shape->bytes.size());
  const double mebibytes = bytes / (1U << 20U);
  return {given_limits.seconds.value_or((20 + 60 * mebibytes) * request.effort),
          given_limits.mebibytes.value_or(4096 + 40 * mebibytes)};
}

}  // namespace

void set_limits(const Limits& limits) { given_limits = limits; }

std::string ask_a_worker(const Request& request) {
  static Pool pool;
  const Preamble limits = limits_for(request);
  std::unique_ptr<Worker> worker = pool.take(request, request.is_for_step);
  const bool was_new = !worker->has_worked();
  std::optional<std::string> answer = worker->ask(request, limits);
  const auto has = [&](Reply reply) { return answer && answer->starts_with(static_cast<char>(reply)); };
  // What an earlier call left behind is not held against this one.
  if (!was_new && (!answer || has(Reply::out_of_memory))) {
    worker = pool.take(request, true);
    answer = worker->ask(request, limits);
  }
  if (has(Reply::out_of_time))
    throw Undecided(
        fmt::format("OpenCASCADE is past its limit of {:.3g} s for one step; --kernel-time raises it", limits.seconds));
  if (has(Reply::out_of_memory))
    throw Undecided(fmt::format("OpenCASCADE is out of memory, with a limit of {:.0f} MiB; --kernel-memory raises it",
                                limits.mebibytes));
  if (!answer || answer->empty())
    throw Undecided("OpenCASCADE crashed on a shape that is malformed, or that it cannot handle");
  if (!has(Reply::done)) throw Undecided(answer->substr(1));
  if (!request.is_for_step) pool.give_back(std::move(worker));
  answer->erase(0, 1);
  return std::move(*answer);
}

}  // namespace solidspec::curved
