#include <mutex>

#include <fmt/format.h>

#include "checks/subjects/child.hpp"
#include "checks/subjects/command_words.hpp"
#include "checks/subjects/subreaper.hpp"
#include "formats/solid/mesh_draft.hpp"
#include "solidspec/campaign/campaign.hpp"
#include "solidspec/files/record_json.hpp"

namespace solidspec::checks {
namespace {

using formats::from_json;
using formats::InputError;
using formats::Json;

constexpr int version = 1;
constexpr double least_time_to_start = 10;
constexpr std::array<std::string_view, 5> known_operations{"union", "intersection", "difference", "forward", "inverse"};

struct Greeting {
  BOOST_HANA_DEFINE_STRUCT(Greeting, (int, version), (std::string, name), (std::vector<std::string>, operations));
};

/// Its field `precision` is optional.
bool says_double(const Json& greeting) {
  const std::string precision =
      greeting.contains("precision") ? from_json<std::string>(greeting["precision"], "greeting.precision") : "single";
  if (precision != "single" && precision != "double")
    throw InputError("greeting.precision: expected single or double, but found " + formats::quoted(precision));
  return precision == "double";
}

struct WireMesh {
  BOOST_HANA_DEFINE_STRUCT(WireMesh, (std::vector<robot::Xyz>, vertices), (std::vector<std::vector<int>>, faces));
};

struct WirePose {
  BOOST_HANA_DEFINE_STRUCT(WirePose, (robot::Xyz, position), (robot::Xyzw, quaternion_xyzw));
};

Json wire(const solid::Mesh& mesh) {
  WireMesh plain;
  for (const Vec3& p : mesh.vertices.rounded()) plain.vertices.push_back(p.at);
  for (std::size_t f = 0; f < mesh.facet_count(); ++f)
    plain.faces.emplace_back(mesh.facet(f).begin(), mesh.facet(f).end());
  return formats::to_json(plain);
}

Json wire(const robot::Pose& pose) {
  const robot::Pose unit = robot::pose_of(robot::frame_of(pose));
  return formats::to_json(WirePose{unit.position, unit.xyzw});
}

Json wire(const robot::Chain& chain) {
  Json json{{"variables", Json::array()}, {"joints", Json::array()}, {"tool", wire(chain.tool)}};
  // An infinite limit is written as null.
  for (std::size_t i = 0; const robot::Range& range : chain.ranges())
    json["variables"].push_back({{"name", chain.joints[i++].name}, {"lower", range.low}, {"upper", range.high}});
  for (const robot::ChainStep& step : chain.steps) {
    const robot::ChainJoint& joint = chain.joints[step.joint];
    json["joints"].push_back({{"name", joint.name},
                              {"type", joint.turns ? "revolute" : "prismatic"},
                              {"origin", wire(step.mount)},
                              {"axis", step.axis},
                              {"variable", joint.variable},
                              {"multiplier", joint.multiplier},
                              {"offset", joint.offset}});
  }
  return json;
}

solid::Mesh read_mesh(const Json& json) {
  const struct {
    [[noreturn]] static void fail(const std::string& cause) { throw InputError("result: " + cause); }
  } place;
  const auto plain = from_json<WireMesh>(json, "result");
  formats::MeshDraft draft;
  for (const robot::Xyz& p : plain.vertices) draft.add_point(Vec3{p}, place);
  for (const std::vector<int>& face : plain.faces) {
    std::vector<VertexId> corners(face.size());
    std::ranges::transform(face, corners.begin(),
                           [&](int index) { return draft.checked_index(index, plain.vertices.size(), place); });
    draft.add_facet(corners, 0, place);
  }
  return draft.finish();
}

class ByProtocol : public Subject {
 public:
  explicit ByProtocol(const SubjectOptions& options) : options_(options), words_(split_command(options.command)) {
    const auto [greeting, has_said_double] = start();
    is_double = has_said_double;
    name = greeting.name;
    operations = greeting.operations;
  }
  ~ByProtocol() override {
    if (child_) child_->dismiss();
  }

  solid::Mesh boolean(solid::Operation operation, const solid::Mesh& a, const solid::Mesh& b) override {
    return ask({{"op", solid::name(operation)}, {"a", wire(a)}, {"b", wire(b)}}, read_mesh,
               largest_answer(a.facet_count() + b.facet_count()));
  }

  robot::Pose forward(const robot::Chain& chain, const robot::Values& values) override {
    return ask({{"op", "forward"}, {"chain", wire(chain)}, {"values", values}}, [](const Json& result) {
      const auto pose = from_json<WirePose>(result, "result");
      return robot::Pose{pose.position, pose.quaternion_xyzw};
    });
  }

  robot::Values inverse(const robot::Chain& chain, const robot::Goal& goal, robot::Tolerance tolerance) override {
    const Json request{{"op", "inverse"},
                       {"chain", wire(chain)},
                       {"pose", wire(goal.pose)},
                       {"start", goal.start},
                       {"tolerance", formats::to_json(tolerance)}};
    return ask(request, [&](const Json& result) {
      auto values = from_json<robot::Values>(result, "result");
      if (values.size() != chain.variables)
        throw InputError(fmt::format("result: expected a list of {}, a value for each variable", chain.variables));
      return values;
    });
  }

 private:
  std::pair<Greeting, bool> start() {
    child_ = std::make_unique<Child>(words_, subreaper_.folder(), Child::Wiring::conversing, options_.interrupted);
    try {
      const Json hello{{"protocol", "solidspec-subject"}, {"version", version}};
      const std::string line =
          child_->exchange(hello.dump(), std::max(options_.timeout, least_time_to_start), largest_answer());
      const Json reply = formats::parse_json(line, "JSON");
      const auto greeting = from_json<Greeting>(reply, "greeting");
      if (greeting.version != version)
        throw InputError(fmt::format("it speaks version {}, and this solidspec version {}", greeting.version, version));
      if (std::ranges::find_first_of(greeting.operations, known_operations) == greeting.operations.end())
        throw InputError(fmt::format("it offers none of {}", fmt::join(known_operations, ", ")));
      return {greeting, says_double(reply)};
    } catch (const std::runtime_error& error) {
      child_.reset();
      throw Abandoned(fmt::format("{}: gave no proper greeting: {}", options_.command, error.what()));
    }
  }

  template <class Read>
  std::invoke_result_t<Read, const Json&> ask(Json request, const Read& read, std::size_t limit = largest_answer()) {
    if (!offers(request["op"].get<std::string>())) throw NoAnswer("declined", "the subject lacks this operation");
    const std::scoped_lock lock(guard_);
    if (!child_) start();
    // After any trouble the process is replaced, so that one case is not blamed for another's.
    std::unique_ptr<Child> child = std::move(child_);
    request["id"] = ++last_id_;
    const std::string line =
        child->exchange(request.dump(-1, ' ', false, Json::error_handler_t::replace), options_.timeout, limit);
    try {
      const Json reply = formats::parse_json(line, "JSON");
      if (!reply.is_object() || reply.value("id", Json()) != last_id_)
        throw InputError("expected an object with the id of the request");
      if (reply.count("result") + reply.count("declined") + reply.count("error") != 1)
        throw InputError("expected one of the fields result, declined and error");
      if (reply.contains("error"))
        child->fail("error", "the subject reported: " + from_json<std::string>(reply["error"], "error").substr(0, 600));
      if (reply.contains("declined")) {
        const auto reason = from_json<std::string>(reply["declined"], "declined");
        child_ = std::move(child);
        throw NoAnswer("declined", "the subject declined: " + reason.substr(0, 600));
      }
      auto answer = read(reply["result"]);
      child_ = std::move(child);
      return answer;
    } catch (const InputError& error) {
      throw NoAnswer("unreadable output", fmt::format("the answer cannot be read: {}", error.what()));
    }
  }

  SubjectOptions options_;
  std::vector<std::string> words_;
  Subreaper subreaper_;
  std::mutex guard_;
  std::unique_ptr<Child> child_;
  std::uint64_t last_id_ = 0;
};

}  // namespace

std::shared_ptr<Subject> subject_by_protocol(const SubjectOptions& options) {
  return std::make_shared<ByProtocol>(options);
}

}  // namespace solidspec::checks
