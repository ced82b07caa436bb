#include <csignal>

#include <catch2/catch.hpp>
#include <fmt/core.h>

#include "checks/subjects/command_words.hpp"
#include "checks/subjects/subject.hpp"
#include "spec/boolean/point_set.hpp"
#include "tests/support/campaigns.hpp"

namespace solidspec::testing {
namespace {

using Catch::Contains;
using nlohmann::json;

const std::string right_modeller = "'" SOLIDSPEC_PROGRAM R"(' run "$1" "$2" "$3" -o "$4" --jobs 1)";
const std::string adapters = SOLIDSPEC_ADAPTERS "/";

std::string by_node(const std::string& name) {
  return "node '" SOLIDSPEC_SOURCE_DIR "/examples/subjects/" + name + ".mjs'";
}

/// It greets, and runs `body` on each request, which is in $line, with its id in $id.
std::string server(const std::string& body, const std::string& operations = R"("union")") {
  return fmt::format(R"(read hello; echo '{{"version": 1, "name": "mock", "operations": [{}]}}'
while read -r line; do id=${{line##*:}}; id=${{id%?}}; {}; done)",
                     operations, body);
}

std::size_t facets_in(const std::filesystem::path& file) { return formats::read_mesh(file).mesh.facet_count(); }

TEST_CASE("a command is split into words, and nothing in it is expanded") {
  CHECK(checks::split_command(R"( a  'b c'd "e \" \n" f\ g '' $HOME;* )") ==
        Words{"a", "b cd", R"(e " \n)", "f g", "", "$HOME;*"});
  CHECK_THROWS_WITH(checks::split_command("a 'b"), Contains("never closed"));
  CHECK_THROWS_WITH(checks::split_command(" "), Contains("empty"));
  CHECK_THROWS_WITH(checks::split_command("a > {out}"), Contains("no shell"));
}

TEST_CASE("a right modeller passes in every format and profile, though it must round") {
  const Workplace place;
  const auto [format, profile] = GENERATE(std::pair("off", "regular"), std::pair("stl", "manifold"),
                                          std::pair("obj", "manifold"), std::pair("exact", "regular"));
  const Ran ran =
      place.campaign(58, {"--exec", place.script(right_modeller), "--format", format, "--profile", profile});
  CHECK(ran.code == 0);
  CHECK(ran.clause("boolean.point-set")["cases"] == 58);
  CHECK(ran.clause("boolean.valid-operands")["cases"] == 58);
}

TEST_CASE("findings are grouped by kind, shrunk, saved with a report, and replayed") {
  const Workplace place;
  const Ran ran = place.campaign(40, {"--exec", "cp {a} {out}"});
  const json clause = ran.clause("boolean.point-set");
  REQUIRE(clause["findings"].size() == 2);
  CHECK(clause["findings"][0]["count"].get<int>() + clause["findings"][1]["count"].get<int>() == clause["count"]);
  CHECK(clause["replay"] == clause["findings"][0]["replay"]);
  for (const json& finding : clause["findings"]) {
    const std::filesystem::path folder = std::filesystem::path(finding["replay"]).parent_path();
    CHECK(facets_in(folder / "a.off") + facets_in(folder / "b.off") == 8);
    CHECK_THAT(content_of(folder / "report.md"), Contains(finding["kind"]) && Contains(content_of(folder / "b.off")));
    CHECK(Ran({"replay", folder}).status("boolean.point-set") == "violated");
    CHECK(Ran({"replay", folder, "--exec", "cp {a} {out}"}).code == 1);
    CHECK(Ran({"replay", folder, "--exec", place.script(right_modeller)}).code == 0);
    CHECK(Ran({"replay", folder, "--exec", place.script("exit 77")}).code == 3);
  }
}

TEST_CASE("every way of not answering is a finding of its own kind") {
  const auto [option, body, kind, message] = GENERATE(table<std::string, std::string, std::string, std::string>(
      {{"--exec", "kill -SEGV $$", "crash", "SIGSEGV"},
       {"--exec", "echo \"no luck with $2\" >&2; cp \"$2\" \"$4\"; exit 3", "exit",
        "3; it printed: no luck with a.off"},
       {"--exec", "sleep 60", "hang", "within 0.5 s"},
       {"--exec", "yes", "hang", "y y y"},
       {"--exec", "true", "no output", "without writing"},
       {"--exec", "mkfifo \"$4\"", "no output", "without writing"},
       {"--exec", "truncate -s 1G \"$4\"; sleep 60", "oversized output", "4 MiB"},
       {"--exec", "echo OFF 3 > \"$4\"", "unreadable output", "line"},
       {"--serve", server("kill -ABRT $$"), "crash", "SIGABRT"},
       {"--serve", server("exit 0"), "exit", "code 0"},
       {"--serve", server("sleep 60"), "hang", "within 0.5 s"},
       {"--serve", server("head -c 5000000 /dev/zero"), "oversized output", "4 MiB"},
       {"--serve", server("echo hello"), "unreadable output", "JSON"},
       {"--serve", server(R"(echo '{"id": 0, "declined": ""}')"), "unreadable output", "id of the request"},
       {"--serve", server(R"(echo '{"id": '$id', "result": {"vertices": [], "faces": [[0, 1, 2]]}}')"),
        "unreadable output", "vertex index"},
       {"--serve", server(R"(echo '{"id": '$id', "error": "too hard"}')"), "error", "too hard"},
       {"--serve", server(R"(echo '{"id": '$id', "result": []}')", R"("inverse")"), "unreadable output",
        "each variable"}}));
  CAPTURE(body);
  const Workplace place;
  const Ran ran =
      place.campaign(2, {option, place.script(body), "--timeout", kind == "hang" ? "0.5" : "60", "--shrink", "1"});
  const json clause = ran.clause("subject.answers");
  CHECK(ran.code == 1);
  CHECK(clause["count"] == 2);
  CHECK(clause["findings"][0]["kind"] == kind);
  CHECK_THAT(clause["witnesses"][0]["message"], Contains(message));
  CHECK(Ran({"replay", clause["replay"]}).clause("subject.answers")["witnesses"] == clause["witnesses"]);
}

TEST_CASE("a declined case is counted apart, and declining all decides nothing") {
  const Workplace place;
  const Ran some = place.campaign(9, {"--exec", place.script("[ $1 = union ] && exit 77\n" + right_modeller)});
  CHECK(some.code == 0);
  CHECK(some.fact("declined") == 3);
  CHECK(some.clause("subject.answers")["cases"] == 6);
  const Ran all = place.campaign(5, {"--serve", place.script(server(R"(echo '{"id": '$id', "declined": "no"}')"))});
  CHECK(all.code == 3);
  CHECK(all.fact("declined") == 5);
}

TEST_CASE("a fault that does not repeat itself is saved all the same") {
  const Workplace place;
  const Ran ran = place.campaign(
      3, {"--shrink", "5", "--exec", place.script("mkdir '" + place / "once" + "' && exit 9\n" + right_modeller)});
  CHECK(ran.clause("subject.answers")["count"] == 1);
  CHECK(Ran({"replay", ran.clause("subject.answers")["replay"]}).code == 1);
}

TEST_CASE("no process and no temporary file of a subject is left") {
  const Workplace place;
  const std::string litter = fmt::format(
      "sleep 60 & echo $! $(mktemp) >> '{0}'; setsid sleep 60 & echo $! $(mktemp -d) >> '{0}'; exit 1", place / "log");
  const bool serves = GENERATE(false, true);
  place.campaign(3, {serves ? "--serve" : "--exec", place.script(serves ? server(litter) : litter), "--shrink", "0"});
  std::istringstream log(content_of(place / "log"));
  int seen = 0;
  pid_t pid = 0;
  for (std::string file; log >> pid >> file; ++seen) {
    CHECK(kill(pid, 0) == -1);
    CHECK_FALSE(std::filesystem::exists(file));
  }
  CHECK(seen == 6);
}

TEST_CASE("an interruption stops the subject, and is not held against it") {
  const Workplace place;
  const Ran ran = place.campaign(50, {"--exec", place.script("kill -INT $PPID; sleep 60"), "--timeout", "50"});
  CHECK(ran.code == 3);
  CHECK(ran.status("subject.answers") == "vacuous");
}

TEST_CASE("a subject that cannot be used is a usage error") {
  const Workplace place;
  const auto refusal = [&](const Words& more) {
    const Ran ran = place.campaign(2, more);
    return ran.code == 2 && ran.result["name"] == "usage" ? ran.error() : "";
  };
  CHECK_THAT(refusal({"--exec", place / "absent"}), Contains("cannot be started"));
  CHECK_THAT(refusal({"--serve", place.write("plain", "")}), Contains("cannot be started"));
  CHECK_THAT(refusal({"--serve", "cat"}), Contains("greeting"));
  CHECK_THAT(refusal({"--serve", place.script(R"(echo '{"version": 2, "name": "", "operations": []}')")}),
             Contains("version 2"));
  CHECK_THAT(refusal({"--exec", "cp {a} {b}"}), Contains("{out}"));
  CHECK_THAT(refusal({"robots", "--exec", "true"}), Contains("cannot take the suite robots"));
  CHECK_THAT(refusal({"--exec", "true", "--serve", "true"}), Contains("exclude"));
  CHECK_THAT(refusal({"booleans", "--tolerance", "1"}), Contains("--exec"));
}

TEST_CASE("what was found is kept when a server does not start again") {
  const Workplace place;
  const Ran ran = place.campaign(
      9, {"--jobs", "1", "--serve", place.script("mkdir '" + place / "once" + "' || exit\n" + server("exit 1"))});
  CHECK(ran.code == 2);
  CHECK(ran.clause("subject.answers")["count"] == 1);
}

TEST_CASE("the tolerance says what a modeller promises") {
  const Workplace place;
  const auto status_at = [&](const std::string& tolerance) {
    return place
        .campaign(
            30, {"--exec", place.script(right_modeller), "--format", "stl", "--shrink", "0", "--tolerance", tolerance})
        .status("boolean.point-set");
  };
  CHECK(status_at("0") == "falsified");
  CHECK(status_at("0.01") == "passed");
}

TEST_CASE("the adapters for CGAL and OpenCASCADE give the right point sets") {
  const Workplace place;
  const auto [option, program] = GENERATE(std::pair("--exec", "subject_cgal"), std::pair("--serve", "subject_occt"));
  const Ran ran =
      place.campaign(87, {option, "'" + adapters + program + "'", "--profile", "manifold", "--shrink", "0"});
  CHECK(ran.status("subject.answers") == "passed");
  CHECK(ran.status("boolean.point-set") == "passed");
  CHECK(ran.clause("boolean.point-set")["cases"] > 70);
}

TEST_CASE("the generators find, unaided, the faults of three JavaScript modellers") {
  const Workplace place;
  const auto [adapter, id] = GENERATE(std::pair("manifold", "boolean.point-set"), std::pair("jscad", "solid.closed"),
                                      std::pair("three-bvh-csg", "boolean.point-set"));
  const Ran ran = place.campaign(1000, {"--serve", by_node(adapter), "--profile", "manifold", "--shrink", "20"});
  CHECK(ran.status("subject.answers") == "passed");
  CHECK(ran.clause("boolean.point-set")["count"] < 20);
  CHECK(Ran({"replay", ran.clause(id)["replay"], "--serve", by_node(adapter)}).status(id) == "violated");
}

TEST_CASE("a point that is wrong only through the filling of a crack is no violation") {
  const auto pyramid = [](const std::string& corners) {
    const std::string facets = "3 0 2 1\n3 0 3 2\n3 2 3 1\n3 0 4 3\n3 3 4 1\n3 4 0 1\n";
    return solid::Solid(formats::parse_mesh("OFF\n5 6 0\n" + corners + facets, formats::MeshFormat::off).mesh);
  };
  const std::vector<solid::Polyhedron> operands{
      pyramid(
          "606480 400006 16000000\n300000 400006 16785974\n91656 88796 16000000\n0 6 16000000\n400000 6 16000000\n"),
      pyramid("0 400000 15999994\n299998 400000 16785968\n23820 221674 15999994\n200000 0 15999994\n534195 88790 "
              "15999994\n")};
  constexpr auto unite = solid::Operation::unite;
  const solid::Solid cracked(checks::subject_by_protocol({.command = by_node("three-bvh-csg"), .timeout = 60})
                                 ->boolean(unite, operands[0].mesh(), operands[1].mesh()));
  const solid::PointSetVerdict judged = judge_boolean(unite, operands, cracked, {});
  CHECK(judged.verdict.status == vdm::Status::blocked);
  CHECK_THAT(judged.notes.back(), Contains("a crack is too wide"));
  CHECK(judge_boolean(solid::Operation::subtract, operands, cracked, {}).verdict.status == vdm::Status::violated);
}

TEST_CASE("a kinematics solver is tested through the protocol") {
  const Workplace place;
  const std::string kdl = "'" + adapters + "subject_kdl'";
  const Ran ran = place.campaign(60, {"--serve", kdl, "--shrink", "20"});
  CHECK(ran.result["name"] == "robots");
  CHECK(ran.status("forward.matches-pose") == "passed");
  CHECK(ran.status("inverse.reaches-pose") == "passed");
  CHECK(ran.fact("gave_up") + ran.clause("inverse.reaches-pose")["cases"].get<double>() == 60);

  const std::string idle = place.script(server(
      R"(echo '{"id": '$id', "result": {"position": [0, 0, 0], "quaternion_xyzw": [0, 0, 0, 1]}}')", R"("forward")"));
  const json wrong = place.campaign(10, {"--serve", idle, "--robot", SOLIDSPEC_SOURCE_DIR "/examples/arm.urdf"})
                         .clause("forward.matches-pose");
  CHECK(Ran({"replay", wrong["replay"]}).status("forward.matches-pose") == "violated");
  CHECK(Ran({"replay", wrong["replay"], "--exec", "false"}).code == 3);
  CHECK(Ran({"replay", wrong["replay"], "--serve", kdl}).status("forward.matches-pose") == "holds");
}

TEST_CASE("a crash is not taken for cured because the subject now declines") {
  const Workplace place;
  const auto solver = [&](const std::string& on_inverse) {
    const std::string pose = R"("result": {"position": [0, 0, 0], "quaternion_xyzw": [0, 0, 0, 1]})";
    return place.script(
        server("case $line in *inverse*) " + on_inverse + R"(;; *) echo '{"id": '$id', )" + pose + "}';; esac",
               R"("forward", "inverse")"));
  };
  const std::string saved =
      place.campaign(2, {"--serve", solver("exit 1"), "--shrink", "0"}).clause("subject.answers")["replay"];
  CHECK(Ran({"replay", saved, "--serve", solver(R"(echo '{"id": '$id', "declined": "no"}')")}).result["incomplete"] ==
        true);
}

}  // namespace
}  // namespace solidspec::testing
