// The readers of URDF and SRDF, on through the clauses that need no other file.

#include "formats/robot/srdf.hpp"
#include "formats/robot/urdf.hpp"
#include "solidspec/files/input_error.hpp"
#include "spec/robot/inertia.hpp"
#include "spec/robot/plausibility.hpp"
#include "spec/robot/semantic_clauses.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {  // NOLINT(*-naming)
  using namespace solidspec;
  // What follows a form feed is the robot's SRDF.
  const std::string_view both(reinterpret_cast<const char*>(data), size);
  const std::size_t end = both.find('\f');
  try {
    const robot::Description description = formats::parse_urdf(both.substr(0, end));
    const robot::Structure structure(description);
    judge_structure(structure, robot::Tolerance::standard());
    structure.frames_at_zero();
    robot::inertia_clause().judge(structure);
    robot::inertia_notes(structure);
    robot::plausibility_notes(description, robot::meshes_named_in(description));
    if (end != std::string_view::npos)
      judge_semantics(structure, formats::parse_srdf(both.substr(end + 1)), robot::Tolerance::standard());
  } catch (const formats::InputError&) {
    return 0;
  }
  return 0;
}
