#pragma once

#include <algorithm>
#include <atomic>
#include <memory>

#include "formats/solid/mesh_file.hpp"
#include "geometry/overlay/operation.hpp"
#include "spec/robot/kinematics.hpp"

namespace solidspec::checks {

/// Why a subject gave no answer to a question. With no kind, it did answer.
struct Silence {
  BOOST_HANA_DEFINE_STRUCT(Silence, (std::string, kind), (std::string, message));

  bool is_declining() const { return kind == "declined"; }
  /// A hang takes long to observe, so it uses up this many attempts at shrinking.
  std::size_t cost() const { return kind == "hang" ? 50 : 1; }
};

class NoAnswer : public std::runtime_error {
 public:
  NoAnswer(std::string kind, const std::string& message) : std::runtime_error(message), kind_(std::move(kind)) {}

  Silence silence() const { return {kind_, what()}; }

 private:
  std::string kind_;
};

/// The verdict on subject.answers. A subject that declined has not exercised it.
vdm::Verdict judge_answering(const Silence& silence);

/// Somebody else's program. It may be asked from any thread. A question throws NoAnswer, or Abandoned.
class Subject {
 public:
  virtual ~Subject() = default;

  virtual solid::Mesh boolean(solid::Operation operation, const solid::Mesh& a, const solid::Mesh& b) = 0;
  virtual robot::Pose forward(const robot::Chain& chain, const robot::Values& values);
  virtual robot::Values inverse(const robot::Chain& chain, const robot::Goal& goal, robot::Tolerance tolerance);

  bool offers(std::string_view operation) const { return std::ranges::count(operations, operation) > 0; }

  std::string name;
  std::vector<std::string> operations;
  bool is_double = false;  ///< It said that it computes in double precision.
};

/// In bytes, by the number of facets in the question: 4 MiB, and about 4 KiB for each, which is ample in any format.
constexpr std::size_t largest_answer(std::size_t facets = 0) {
  return std::min<std::size_t>(4 + facets / 256, 256) << 20U;
}

struct SubjectOptions {
  std::string command;
  formats::MeshFormat format = formats::MeshFormat::off;
  double timeout = 10;
  const std::atomic<bool>* interrupted = nullptr;
};

/// One process for each Boolean. Throws InputError for a command that makes no sense.
std::shared_ptr<Subject> subject_by_files(const SubjectOptions& options);
/// One process for all questions, started again when it fails. Throws std::runtime_error if it does not start.
std::shared_ptr<Subject> subject_by_protocol(const SubjectOptions& options);

}  // namespace solidspec::checks
