#include "solidspec/model/curved/occt/failures.hpp"

#include <csetjmp>
#include <csignal>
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
  [[maybe_unused]] static const int installed = [] {
    struct sigaction action{};
    action.sa_sigaction = on_fault;
    action.sa_flags = SA_SIGINFO | SA_NODEFER;
    return sigaction(SIGSEGV, &action, &earlier_handler);
  }();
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
