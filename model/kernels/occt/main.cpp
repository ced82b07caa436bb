#include <csignal>
#include <map>
#include <thread>

#include <BinTools.hxx>
#include <STEPControl_Controller.hxx>
#include <Standard_Failure.hxx>
#include <Standard_OutOfMemory.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Iterator.hxx>
#include <fcntl.h>
#include <poll.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <unistd.h>

#include "model/kernels/curved/channel.hpp"
#include "model/kernels/curved/protocol.hpp"
#include "model/kernels/occt/body.hpp"

// The fork server: it loads OpenCASCADE once, and forks a worker for each socket that the program hands it. Every
// process here has its socket to the program as standard input, and ends when the program's end is closed.

namespace solidspec::curved {
namespace {

std::map<ShapeId, Shape> known_shapes;

Shape shape_from(const std::string& bytes) {
  std::istringstream stream(bytes);
  TopoDS_Shape whole;
  BinTools::Read(whole, stream);
  const auto solids = std::make_shared<occt::Solids>();
  solids->whole = TopoDS::Compound(whole);
  for (TopoDS_Iterator each(whole); each.More(); each.Next()) solids->list.Append(each.Value());
  return solids;
}

}  // namespace

void save(cereal::BinaryOutputArchive& archive, const Shape& shape) {
  std::ostringstream bytes;
  if (shape) BinTools::Write(occt::Solids::in(shape).whole, bytes, false, false, BinTools_FormatVersion_VERSION_3);
  archive(bytes.str());
}

void load(cereal::BinaryInputArchive& archive, Shape& shape) {
  ShapeId id = 0;
  archive(id);
  shape = id == 0 ? nullptr : known_shapes.at(id);
}

namespace {

[[noreturn]] void give_up(Reply reply) {
  const char code = static_cast<char>(reply);
  send_message(STDIN_FILENO, {&code, 1});
  _exit(0);
}

[[noreturn]] void fail(const std::string& reason) {
  send_message(STDIN_FILENO, static_cast<char>(Reply::failed) + reason);
  _exit(0);
}

/// 0 is no limit.
void limit_time(double seconds) {
  const auto microseconds = static_cast<long>(std::ceil(std::min(seconds, 1e9) * 1e6));
  const itimerval timer{{}, {microseconds / 1'000'000, microseconds % 1'000'000}};
  setitimer(ITIMER_PROF, &timer, nullptr);
}

void limit_memory([[maybe_unused]] double mebibytes) {
  // A sanitizer reserves terabytes.
#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
  static const rlimit inherited = [] {
    rlimit limit{};
    getrlimit(RLIMIT_DATA, &limit);
    return limit;
  }();
  const rlimit limit{std::min(inherited.rlim_cur, static_cast<rlim_t>(std::min(mebibytes, 1e9)) << 20U),
                     inherited.rlim_max};
  setrlimit(RLIMIT_DATA, &limit);
#endif
}

template <class Result, class Owner, class... Arguments>
void carry_out(Result (Owner::*method)(Arguments...) const, cereal::BinaryInputArchive& in,
               cereal::BinaryOutputArchive& out) {
  Shape self;
  const Owner* owner = nullptr;
  if constexpr (std::same_as<Owner, Body>) {
    in(self);
    owner = self.get();
  } else {
    owner = &occt::opencascade();
  }
  std::tuple<std::remove_cvref_t<Arguments>...> arguments;
  in(arguments);
  out(std::apply([&](const auto&... each) { return (owner->*method)(each...); }, arguments));
}

std::istringstream next_message() {
  std::optional<std::string> message = receive_message(STDIN_FILENO);
  if (!message) _exit(0);
  return std::istringstream(std::move(*message));
}

void answer_a_call() {
  std::istringstream first = next_message();
  Preamble preamble;
  cereal::BinaryInputArchive{first}(preamble);
  std::vector<std::string> introduced(preamble.introduced.size());
  for (std::string& bytes : introduced) bytes = next_message().str();
  std::istringstream call = next_message();

  limit_memory(preamble.mebibytes);
  limit_time(preamble.seconds);
  for (const ShapeId id : preamble.forgotten) known_shapes.erase(id);
  for (std::size_t i = 0; i < introduced.size(); ++i) known_shapes[preamble.introduced[i]] = shape_from(introduced[i]);
  std::ostringstream answer;
  cereal::BinaryInputArchive in(call);
  cereal::BinaryOutputArchive out(answer);
  std::size_t number = 0;
  in(number);
  out(Reply::done);
  std::size_t place = 0;
  std::apply([&](auto... each) { ((place++ == number ? carry_out(each, in, out) : void()), ...); }, methods);
  limit_time(0);
  send_message(STDIN_FILENO, answer.view());
}

[[noreturn]] void work() try {
  std::signal(SIGPROF, [](int /*signal*/) { give_up(Reply::out_of_time); });
  // A call may still be under way when the program ends.
  std::thread([] {
    pollfd program{STDIN_FILENO, POLLRDHUP, 0};
    while (poll(&program, 1, -1) <= 0) {
    }
    _exit(0);
  }).detach();
  while (true) answer_a_call();
} catch (const Standard_OutOfMemory&) {
  give_up(Reply::out_of_memory);
} catch (const std::bad_alloc&) {
  give_up(Reply::out_of_memory);
} catch (const Standard_Failure& failure) {
  fail(std::string("OpenCASCADE failed: ") + failure.DynamicType()->Name() + ' ' + failure.GetMessageString());
} catch (const std::exception& error) {
  fail(error.what());
}

void serve() {
  const int nowhere = open("/dev/null", O_WRONLY);
  for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) dup2(nowhere, stream);
  const rlimit no_core{0, 0};
  setrlimit(RLIMIT_CORE, &no_core);
  std::signal(SIGCHLD, SIG_IGN);
  while (true) {
    Handover handover;
    const int socket = handover.receive_from(STDIN_FILENO);
    if (socket < 0) return;
    if (handover.is_for_step()) STEPControl_Controller::Init();
    if (fork() == 0) {
      dup2(socket, STDIN_FILENO);
      close(socket);
      work();
    }
    close(socket);
  }
}

}  // namespace
}  // namespace solidspec::curved

int main() {
  solidspec::curved::serve();
  _exit(0);
}
