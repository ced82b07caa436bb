#pragma once

#include <cstdint>
#include <string_view>

namespace solidspec {

/// FNV-1a: the same on every machine. It tells texts apart by accident, not against an adversary.
constexpr std::uint32_t digest_of(std::string_view text) {
  std::uint32_t digest = 2166136261U;
  for (const char c : text) digest = (digest ^ static_cast<unsigned char>(c)) * 16777619U;
  return digest;
}

}  // namespace solidspec
