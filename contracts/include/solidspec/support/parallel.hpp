#pragma once

#include <cstddef>
#include <iterator>
#include <vector>

#include "solidspec/support/function_ref.hpp"

namespace solidspec {

/// The numbers from `begin` up to `end`, the `index`-th piece of a longer run.
struct Chunk {
  std::size_t index;
  std::size_t begin;
  std::size_t end;
};

constexpr std::size_t chunk_count(std::size_t count, std::size_t chunk_size) {
  return (count + chunk_size - 1) / chunk_size;
}

/// Runs `work` with this many threads; 0 means one per core.
void with_threads(std::size_t threads, FunctionRef<void()> work);

std::size_t thread_count();

/// Runs `work` on the calling thread alone, so that everything in it happens in program order.
void sequentially(FunctionRef<void()> work);

/// While `work` waits for its own tasks, its thread takes on no unrelated ones, nor their memory.
void isolated(FunctionRef<void()> work);

void in_parallel(FunctionRef<void()> first, FunctionRef<void()> second);

/// The chunks do not depend on the number of threads, so neither do results that are combined in chunk order.
void for_chunks(std::size_t count, std::size_t chunk_size, FunctionRef<void(Chunk)> work);

constexpr std::size_t default_chunk_size = 16384;

template <class Work>
void for_each_index(std::size_t count, const Work& work, std::size_t chunk_size = default_chunk_size) {
  for_chunks(count, chunk_size, [&](Chunk chunk) {
    for (std::size_t i = chunk.begin; i < chunk.end; ++i) work(i);
  });
}

/// What `work(i, out)` appends to `out` for each i below `count`, in order of i.
template <class Item, class Work>
std::vector<Item> collect(std::size_t count, const Work& work, std::size_t chunk_size = default_chunk_size) {
  std::vector<std::vector<Item>> parts(chunk_count(count, chunk_size));
  for_chunks(count, chunk_size, [&](Chunk chunk) {
    std::vector<Item> part;
    for (std::size_t i = chunk.begin; i < chunk.end; ++i) work(i, part);
    parts[chunk.index] = std::move(part);
  });
  std::size_t total = 0;
  for (const auto& part : parts) total += part.size();
  std::vector<Item> all;
  all.reserve(total);
  for (auto& part : parts) {
    all.insert(all.end(), std::make_move_iterator(part.begin()), std::make_move_iterator(part.end()));
    part = std::vector<Item>();
  }
  return all;
}

/// In parallel. Of the calls that throw std::runtime_error, the first in order has its error thrown again.
void for_each_or_first_error(std::size_t count, FunctionRef<void(std::size_t)> work);

}  // namespace solidspec
