#include "checks/boolean/input_digest.hpp"

#include <utility>

#include <fmt/core.h>

#include "solidspec/vdm/fault_record.hpp"

namespace solidspec::checks {
namespace {

/// The same in any order of the facets, and from whichever corner each starts.
std::uint64_t shape_digest(const solid::Mesh& mesh) {
  const auto mixed = [](std::uint64_t x) { return (x ^ (x >> 29U)) * 0x9E3779B97F4A7C15U; };
  std::uint64_t all = 0;
  for (std::size_t f = 0; f < mesh.facet_count(); ++f) {
    std::uint64_t edges = 0;
    VertexId before = mesh.facet(f).back();
    for (const VertexId v : mesh.facet(f))
      edges += mixed(mixed(hash_of(mesh.vertices[std::exchange(before, v)])) + hash_of(mesh.vertices[v]));
    all += mixed(edges);
  }
  return all;
}

}  // namespace

void record_inputs(vdm::Verdict& verdict, std::string settings, std::span<const solid::Solid> solids) {
  if (verdict.status != vdm::Status::violated) return;
  for (const solid::Solid& each : solids) settings += fmt::format(" {:016x}", shape_digest(each.mesh()));
  verdict.faults = std::make_shared<const vdm::FaultRecord>(vdm::FaultRecord{.input_digest = std::move(settings)});
}

}  // namespace solidspec::checks
