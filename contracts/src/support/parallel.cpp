#include "solidspec/support/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <exception>
#include <future>
#include <stdexcept>
#include <utility>
#include <vector>

#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

namespace solidspec {
namespace {

/// Inside `sequentially`. It spares a small job the milliseconds that TBB takes to start.
thread_local bool is_alone = false;

struct Solitude {
  bool was_alone = std::exchange(is_alone, true);

  ~Solitude() { is_alone = was_alone; }
};

bool is_sequential() { return is_alone || tbb::this_task_arena::max_concurrency() == 1; }

#ifdef __SANITIZE_THREAD__
/// ThreadSanitizer cannot see how TBB's library synchronises, so it gets plain threads, and more than there are cores.
void run_all(std::size_t count, FunctionRef<void(std::size_t)> work) {
  static std::atomic<int> helpers = 0;
  std::atomic<std::size_t> next = 0;
  const auto take_all = [&] {
    for (std::size_t i = 0; (i = next.fetch_add(1, std::memory_order_relaxed)) < count;) work(i);
  };
  const std::shared_ptr<void> leave(nullptr, [](void* /*none*/) { helpers.fetch_sub(1, std::memory_order_relaxed); });
  auto helper = std::async(
      helpers.fetch_add(1, std::memory_order_relaxed) < 3 ? std::launch::async : std::launch::deferred, take_all);
  take_all();
  helper.get();
}
#else
void run_all(std::size_t count, FunctionRef<void(std::size_t)> work) {
  // By default an exception in one task makes the loops within its siblings return early, with their work undone.
  tbb::task_group_context uncancellable(tbb::task_group_context::isolated);
  tbb::parallel_for(std::size_t{0}, count, std::size_t{1}, work, tbb::simple_partitioner(), uncancellable);
}
#endif

}  // namespace

void with_threads(std::size_t threads, FunctionRef<void()> work) {
  if (threads == 0) {
    work();
    return;
  }
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, threads);
  tbb::task_arena(static_cast<int>(threads)).execute(work);
}

std::size_t thread_count() { return is_alone ? 1 : static_cast<std::size_t>(tbb::this_task_arena::max_concurrency()); }

void sequentially(FunctionRef<void()> work) {
  const Solitude solitude;
  work();
}

void in_parallel(FunctionRef<void()> first, FunctionRef<void()> second) {
  if (is_sequential()) {
    first();
    second();
    return;
  }
  run_all(2, [&](std::size_t i) { (i == 0 ? first : second)(); });
}

void for_chunks(std::size_t count, std::size_t chunk_size, FunctionRef<void(Chunk)> work) {
  const std::size_t chunks = chunk_count(count, chunk_size);
  const auto run = [&](std::size_t i) { work({i, i * chunk_size, std::min(count, (i + 1) * chunk_size)}); };
  if (chunks <= 1 || is_sequential()) {
    for (std::size_t i = 0; i < chunks; ++i) run(i);
    return;
  }
  run_all(chunks, run);
}

void isolated(FunctionRef<void()> work) {
  if (is_alone) return work();
  tbb::this_task_arena::isolate(work);
}

void for_each_or_first_error(std::size_t count, FunctionRef<void(std::size_t)> work) {
  std::vector<std::exception_ptr> errors(count);
  const auto attempt = [&](std::size_t i) {
    try {
      isolated([&] { work(i); });
    } catch (const std::runtime_error&) {
      errors[i] = std::current_exception();
    }
  };
  for_each_index(count, attempt, 1);
  for (const std::exception_ptr& error : errors) {
    if (error) std::rethrow_exception(error);
  }
}

}  // namespace solidspec
