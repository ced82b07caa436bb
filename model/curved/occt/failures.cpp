#include "solidspec/model/curved/occt/failures.hpp"

#include <csetjmp>
#include <csignal>
#include <mutex>
#include <stdexcept>
#include <string>
#include <utility>

#include <Standard_Failure.hxx>

namespace solidspec::curved::occt {
namespace {

[[gnu::tls_model("initial-exec")]] thread_local sigjmp_buf* escape = nullptr;
struct sigaction earlier_handler{};

/// Only a null pointer is survived, for it has overwritten nothing. Any other fault happens again, as it would have.
void on_fault(int signal, siginfo_t* fault, void* /*context*/) {
  constexpr std::uintptr_t first_page = 4096;
  if (escape != nullptr && reinterpret_cast<std::uintptr_t>(fault->si_addr) < first_page) siglongjmp(*escape, 1);
  sigaction(signal, &earlier_handler, nullptr);
}

/// Once is not enough, because a test framework puts its own handler back before each test.
void install_handler() {
  static std::mutex mutex;
  const std::scoped_lock lock(mutex);
  struct sigaction action{};
  sigaction(SIGSEGV, nullptr, &action);
  if (action.sa_sigaction == on_fault) return;
  earlier_handler = std::exchange(action, {});
  action.sa_sigaction = on_fault;
  action.sa_flags = SA_SIGINFO | SA_NODEFER;
  sigaction(SIGSEGV, &action, nullptr);
}

struct Escape {
  Escape() : outer(std::exchange(escape, &place)) {}
  ~Escape() { escape = outer; }
  Escape(const Escape&) = delete;
  Escape& operator=(const Escape&) = delete;

  sigjmp_buf place{};
  sigjmp_buf* outer;
};

}  // namespace

void guard_against_failures(FunctionRef<void()> work) {
  install_handler();
  Escape own;
  if (sigsetjmp(own.place, 0) != 0)
    throw std::runtime_error("OpenCASCADE crashed on a shape that is malformed, or that it cannot handle");
  try {
    work();
  } catch (const Standard_Failure& failure) {
    throw std::runtime_error(std::string("OpenCASCADE failed: ") + failure.DynamicType()->Name() + ' ' +
                             failure.GetMessageString());
  }
}

}  // namespace solidspec::curved::occt
