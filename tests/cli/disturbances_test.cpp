#include <csignal>

#include <catch2/catch.hpp>
#include <fmt/format.h>
#include <sys/wait.h>

#include "formats/table.hpp"
#include "tests/support/campaigns.hpp"

// Whatever happens round a run, it ends with a true report and destroys nothing.

namespace solidspec::testing {
namespace {

using Catch::Contains;
using nlohmann::json;

const std::string block_file = SOLIDSPEC_SOURCE_DIR "/examples/block.off";

struct Disturbed : Workplace {
  /// The exit code of a shell command, in which $S is the program.
  int shell(const std::string& command) const {
    const std::string line = fmt::format("cd '{}' && S='{}' && {}", path(), SOLIDSPEC_PROGRAM, command);
    const int status = std::system(line.c_str());  // NOLINT(*-command-processor)
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
  }

  json results() const { return json::parse(content_of(*this / "r.json"))["results"]; }
};

TEST_CASE_METHOD(Disturbed, "a time limit ends any work as undecided, with what was done") {
  // Nobody writes to the pipe, so reading it never ends.
  REQUIRE(shell("mkfifo never.stl") == 0);
  write("a.off", content_of(block_file));
  CHECK(shell("$S check a.off never.stl --jobs 1 --time 2 --json r.json >out") == 3);
  CHECK(results()[0]["verdict"] == "holds");
  CHECK(results()[1]["verdict"] == "undecided");
  CHECK_THAT(results()[1]["notes"].dump(), Contains("--time 2"));
  CHECK(shell("$S run union a.off never.stl -o u.stl --time 0.1 --json r.json >out") == 3);
  CHECK(results()[0]["incomplete"] == true);
  CHECK_FALSE(std::filesystem::exists(*this / "u.stl"));
  CHECK(shell("$S prove motion.theorem-3 --time 1e-9 --json r.json >out") == 3);
  CHECK(shell("$S report r.json >out") == 3);
  write("r.urdf",
        "<robot><link name='a'/><link name='b'/><joint name='j' type='continuous'><parent link='a'/><child "
        "link='b'/></joint></robot>");
  CHECK(shell("(echo j,x,y,z,qx,qy,qz,qw; yes 0,1,0,0,0,0,0,1) | $S verify forward r.urdf --result - --time 2 --json "
              "r.json >out") == 1);
  CHECK(results()[0]["clauses"][0]["count_is_lower_bound"] == true);
  CHECK(shell("$S check a.off --time 1000 >out") == 0);
}

TEST_CASE_METHOD(Disturbed, "a terminal shows progress once a run has taken a second") {
  REQUIRE(shell("mkfifo never.stl") == 0);
  CHECK(shell(R"(script -qec "'$S' check never.stl --time 3" /dev/null </dev/null >out)") == 3);
  CHECK_THAT(content_of(*this / "out"), Contains("] 2 s"));
  CHECK(shell("$S check never.stl --time 1.5 >/dev/null 2>out") == 3);
  CHECK(content_of(*this / "out").empty());
}

TEST_CASE_METHOD(Disturbed, "Ctrl-C stops the prover, and a full disk is an error") {
  CHECK(shell("timeout --preserve-status -s INT 0.7 $S prove --jobs 1 >out") == 128 + SIGINT);
  for (const char* const option : {"--manual", "--help", "--version", "--reference", "--errata", "list"})
    CHECK(shell(fmt::format("$S {} >/dev/full 2>out", option)) == 2);
}

#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
TEST_CASE_METHOD(Disturbed, "too little memory is an error, and no crash") {
  write("m.csv", "1,1,0\n0,1,1\n1,0,1\n");
  std::set<int> codes;
  for (int mebibytes = 8; mebibytes <= 200; mebibytes += 4)
    codes.insert(shell(fmt::format("ulimit -d {} && $S run masterkey m.csv --levels 3,3 >out 2>&1", 1024 * mebibytes)));
  CHECK(codes == std::set{0, 2});
}
#endif

TEST_CASE_METHOD(Disturbed, "a report overwrites no input, whether it is named, included or forgotten") {
  const std::string matrix = write("doors.txt", "1,1\n1,0\n");
  CHECK(run({"run", "masterkey", "--json", matrix, write("more.csv", "1,1\n0,1\n"), "--levels", "4,4"}).code == 2);
  CHECK(content_of(matrix) == "1,1\n1,0\n");

  const std::string design = content_of(SOLIDSPEC_SOURCE_DIR "/examples/washers.lsd");
  const std::string included = write("washers.html", design);
  const Run done = run({"run", "synthesize", write("a.lsd", "include \"washers.html\"\n"), "--html", included});
  CHECK(done.code == 2);
  CHECK_THAT(done.out, Contains("would overwrite this input"));
  CHECK(content_of(included) == design);

  const std::string report = *this / "report.out";
  for (int again = 0; again < 2; ++again) CHECK(run({"check", block_file, "--json", report}).code == 0);
  const std::string copy = write("copy.json", content_of(report));
  for (const char* const option : {"--json", "--junit", "--html"})
    CHECK(run({"report", option, report, copy}).code == 2);
  CHECK(content_of(report) == content_of(copy));

  CHECK(shell("echo earlier >log && $S list --json /dev/stdout >>log") == 0);
  CHECK_THAT(content_of(*this / "log"), Catch::StartsWith("earlier") && Contains("schema"));
}

TEST_CASE_METHOD(Disturbed, "what a folder holds but is not judged is named in every report") {
  write("parts/a.off", content_of(block_file));
  for (const char* const name : {"b.FBX", "c.stl.xz", "notes.txt"}) write(fmt::format("parts/{}", name), "?");
  const Ran ran({"check", *this / "parts"});
  CHECK(ran.code == 0);
  CHECK(ran.result["skipped"].size() == 2);
  CHECK(run({"check", *this / "parts", "--json", *this / "r.json"}).code == 0);
  for (const Words& more : {Words{}, Words{"--junit", "-"}, Words{"--html", "-"}})
    CHECK_THAT(run(Words{"report", *this / "r.json"} + more).out,
               Contains("b.FBX") && Contains("c.stl.xz") && Contains("skipped"));
  const std::string junit = run({"check", *this / "parts", "--junit", "-"}).out;
  CHECK_THAT(junit.substr(0, junit.find("<testsuite ")), !Contains("skipped"));
}

TEST_CASE_METHOD(Disturbed, "a subject may print any bytes") {
  for (const std::string& bytes : {std::string("gr\xFCn"), "a" + fmt::format("{:字<700}", "") + "b"}) {
    const Ran ran = campaign(2, {"--shrink", "1", "--exec", script("printf '" + bytes + "' >&2; exit 4")});
    CHECK(ran.code == 1);
    CHECK_THAT(ran.clause("subject.answers")["witnesses"][0]["message"], Contains("grün") || Contains("...字"));
  }
}

TEST_CASE_METHOD(Disturbed, "a table that is cut while it is read is an error") {
  std::string text = "x\n";
  for (int row = 0; row < 100'000; ++row) text += "1\n";
  formats::Table table(write("t.csv", text), {"x"});
  write("t.csv", "");
  const auto read_all = [&] {
    while (table.next()) {
    }
  };
  CHECK_THROWS_WITH(read_all(), Contains("changed while"));
}

TEST_CASE_METHOD(Disturbed, "a comma that may part thousands is not taken for a decimal one") {
  const auto with = [&](const std::string& rows) {
    return Ran({"run", "clearance", block_file, "--radius", "0.1", "--path", write("p.csv", rows)});
  };
  CHECK_THAT(with("x,y,z\n\"1,200\",90,3\n\"1,300\",90,3\n").error(), Contains("line 2") && Contains("thousands"));
  CHECK(with("x,y,z\n90,0,0\n#REF!,,\n").code == 2);
  CHECK(with("x\ty\tz\n1,200\t90\t3\n").code == 2);
  CHECK(with("x,y,z\n\"1,200\",90,3\n\"0,5\",90,3\n").code == 0);
  CHECK_THAT(with("x;y;z\n1.200;90;3\n").result["notes"].dump(), Contains("'1.200' is taken for a decimal"));
}

TEST_CASE_METHOD(Disturbed, "a product's properties that shape nothing are named") {
  const Ran ran({"check", write("a.product",
                                "main b { form = BLOCK width = 1 depth = 1 height = 1 rot_z = 4 "
                                "x_offset = 2 units = inch mirror = x }")});
  CHECK_THAT(ran.result["notes"].dump(), Contains("'rotate_z' meant") && Contains("'translate_x' meant") &&
                                             Contains("taken as written") && Contains("'mirror'"));
}

}  // namespace
}  // namespace solidspec::testing
