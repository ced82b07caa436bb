// Our own reader of STEP, without the kernel: compression, syntax, structure, excerpts and tessellations.

#include "formats/assembly/step_excerpt.hpp"
#include "formats/assembly/step_files.hpp"
#include "formats/assembly/step_tessellation.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/support/parallel.hpp"
#include "spec/solid/check_mesh.hpp"

namespace {

using namespace solidspec;
using namespace formats::step;

void read_bodies(const Files::File& file) {
  Excerpt excerpt(*file.exchange);
  Tessellations tessellations;
  std::set<const Node*> seen;
  for (std::vector pending(file.structure->roots().begin(), file.structure->roots().end()); !pending.empty();) {
    const Node* const node = pending.back();
    pending.pop_back();
    if (!seen.insert(node).second) continue;
    for (const Node::Child& child : node->children) pending.push_back(child.node);
    for (const Body& body : node->bodies) {
      const Units& units = file.structure->units(body.context);
      if (body.is_tessellated()) {
        for (const solid::Mesh& mesh : tessellations.meshes_of(body, units.millimetres)) solid::check_mesh(mesh, {});
      } else {
        excerpt.add(body.entity(), units);
      }
    }
  }
  // What is written for the kernel must be sound, whatever was read.
  const std::string text = excerpt.text();
  if (!Exchange(text).faults().empty()) throw InternalError("the excerpt has faults:\n" + text);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {  // NOLINT(*-naming)
  sequentially([&] {
    try {
      const Files files("-", {reinterpret_cast<const char*>(data), size});
      files.all().front().exchange->faults();
      files.all().front().structure->notes();
      read_bodies(files.all().front());
    } catch (const formats::InputError&) {
      return;
    } catch (const Undecided&) {
      return;
    }
  });
  return 0;
}
