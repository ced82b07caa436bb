#pragma once

#include <cereal/archives/binary.hpp>
#include <cereal/types/array.hpp>
#include <cereal/types/optional.hpp>
#include <cereal/types/string.hpp>
#include <cereal/types/tuple.hpp>
#include <cereal/types/vector.hpp>

/// Takes the fields from a structured binding, so that one that is added to a type cannot be forgotten here.
#define SOLIDSPEC_SERIALIZE(Type, ...)                   \
  template <class Archive>                               \
  void serialize(Archive& archive, solidspec::Type& x) { \
    auto& [__VA_ARGS__] = x;                             \
    archive(__VA_ARGS__);                                \
  }
