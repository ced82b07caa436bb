#include <catch2/catch.hpp>

#include "tests/support/program.hpp"

namespace solidspec::testing {
namespace {

using Catch::Contains;

/// Copies of examples, and the reports of runs on them.
struct MergeFolder : Scratch {
  std::string copy(const std::string& example, const std::string& name) const {
    std::filesystem::create_directories(std::filesystem::path(*this / name).parent_path());
    std::filesystem::copy(SOLIDSPEC_SOURCE_DIR "/examples/" + example, *this / name,
                          std::filesystem::copy_options::recursive);
    return *this / name;
  }

  std::string report_of(std::vector<std::string> command, const std::string& name = "run.json") const {
    command.insert(command.end(), {"--json", *this / name});
    REQUIRE(run(command).code < 2);
    return *this / name;
  }

  std::string edited(const std::string& report, const std::string& pointer, const nlohmann::json& value) const {
    nlohmann::json json = nlohmann::json::parse(content_of(report));
    json[nlohmann::json::json_pointer(pointer)] = value;
    return write("edited.json", json.dump());
  }
};

std::vector<std::string> pieces_between(const std::string& page, const std::string& start, const std::string& end) {
  std::vector<std::string> all;
  for (std::size_t at = 0; (at = page.find(start, at)) != std::string::npos;) {
    at += start.size();
    all.push_back(page.substr(at, page.find(end, at) - at));
  }
  return all;
}

std::vector<std::string> views_on(const std::string& page) { return pieces_between(page, "<figure>", "</figure>"); }

/// The one reason that the merged page gives for having no view.
std::string missing_view(const std::vector<std::string>& reports) {
  std::vector<std::string> command{"report", "--html", "-"};
  command.insert(command.end(), reports.begin(), reports.end());
  const Run merged = run(command);
  CHECK(merged.code < 2);
  CHECK(views_on(merged.out).empty());
  const std::vector<std::string> reasons = pieces_between(merged.out, R"(<p class="no-view">)", "</p>");
  REQUIRE(reasons.size() == 1);
  return reasons[0];
}

TEST_CASE_METHOD(MergeFolder, "a merged page has the views that the run's own page has", "[merged views]") {
  const std::string examples = SOLIDSPEC_SOURCE_DIR "/examples/";
  auto command = GENERATE_COPY(
      std::vector<std::string>{"check", examples + "cracked.obj"},
      std::vector<std::string>{"check", examples + "cell/clipped.cell"},
      std::vector<std::string>{"run", "contacts", examples + "nut_and_bolt.product"},
      std::vector<std::string>{"verify", "inverse", examples + "arm.urdf", "--result", examples + "answers.csv"});
  const std::string page = run({"report", report_of(command), "--html", "-"}).out;
  command.insert(command.end(), {"--html", "-"});
  const std::string own = run(command).out;
  REQUIRE(views_on(own).size() == 1);
  CHECK((views_on(page) == views_on(own)));
  CHECK((pieces_between(page, "data-outlines=", ">") == pieces_between(own, "data-outlines=", ">")));
}

TEST_CASE_METHOD(MergeFolder, "no view is drawn of a file that is not the one that was judged", "[merged views]") {
  const std::string mesh =
      write("a.off", "OFF\n4 4 0\n0 0 0\n1 0 0\n0 1 0\n0 0 1\n3 0 2 1\n3 0 1 3\n3 1 2 3\n3 0 3 2\n");
  const std::string report = report_of({"check", mesh});
  // Its time and size tell nothing.
  const auto time = std::filesystem::last_write_time(mesh);
  write("a.off", "OFF\n4 4 0\n1 1 0\n0 1 0\n1 0 0\n1 1 1\n3 0 2 1\n3 0 1 3\n3 1 2 3\n3 0 3 2\n");
  std::filesystem::last_write_time(mesh, time);
  CHECK_THAT(missing_view({report}), Contains("a.off has changed"));
  std::filesystem::remove(mesh);
  CHECK_THAT(missing_view({report}), Contains("a.off is no longer there"));
}

TEST_CASE_METHOD(MergeFolder, "a table counts among the files of a view", "[merged views]") {
  const std::string log = copy("answers.csv", "log.csv");
  const std::string report = report_of({"verify", "inverse", copy("arm.urdf", "arm.urdf"), "--result", log});
  write("log.csv", content_of(log) + "\n");
  CHECK_THAT(missing_view({report}), Contains("log.csv has changed"));
}

TEST_CASE_METHOD(MergeFolder, "the other files of a run keep their views when one changes", "[merged views]") {
  copy("cracked.obj", "parts/a.obj");
  const std::string changed = copy("block.off", "parts/b.off");
  const std::string first = report_of({"check", *this / "parts", "--shard", "1/2"}, "1.json");
  const std::string second = report_of({"check", *this / "parts", "--shard", "2/2"}, "2.json");
  const std::string both = report_of({"report", first, second}, "both.json");
  const std::string whole = report_of({"check", *this / "parts"});
  CHECK(views_on(run({"report", both, "--html", "-"}).out).size() == 2);
  write("parts/b.off", content_of(changed) + "\n");
  copy("bar.off", "parts/0.off");
  for (const Run& merged : {run({"report", first, second, "--html", "-"}), run({"report", whole, "--html", "-"})}) {
    CHECK(views_on(merged.out).size() == 1);
    CHECK_THAT(merged.out, Contains("b.off has changed"));
  }
}

TEST_CASE_METHOD(MergeFolder, "drawing again writes no file and starts no program", "[merged views]") {
  const std::string output = *this / "union.off";
  const std::string report =
      report_of({"run", "union", copy("block.off", "a.off"), copy("bar.off", "b.off"), "-o", output});
  std::filesystem::remove(output);
  CHECK(views_on(run({"report", report, "--html", "-"}).out).size() == 1);
  const std::vector<std::string> replay{"replay", path(), "--exec", "touch " + output};
  CHECK_THAT(missing_view({edited(report, "/run/arguments", replay)}), Contains("never starts one"));
  CHECK(!std::filesystem::exists(output));
}

TEST_CASE_METHOD(MergeFolder, "an old or edited report merges, and says why it has no view", "[merged views]") {
  using Json = nlohmann::json;
  const std::string report = report_of({"check", copy("cracked.obj", "a.obj")});
  const auto after = [&](const std::string& pointer, const Json& value) {
    return missing_view({edited(report, pointer, value)});
  };
  CHECK_THAT(after("/run", {{"version", "0.1.0"}, {"arguments", {"check", "a.obj"}}}), Contains("does not record"));
  CHECK_THAT(after("/run/inputs", 7), Contains("is damaged at run.inputs: expected a list"));
  CHECK_THAT(after("/run/inputs/0", "x"), Contains("is damaged at run.inputs[0]"));
  CHECK_THAT(after("/run/folder", Json::array()), Contains("is damaged at run.folder"));
  CHECK_THAT(after("/run/arguments", Json::array()), Contains("cannot be repeated"));
  CHECK_THAT(after("/run/arguments/0", "generate"), Contains("cannot be repeated"));
  CHECK_THAT(after("/run/arguments/2", "--<b>"), Contains("not expected") && !Contains("<b>"));
  CHECK_THAT(after("/results/0/facts/facets", 12345), Contains("now gives another result"));
  CHECK_THAT(missing_view({report, "--no-views"}), Contains("--no-views"));
}

TEST_CASE_METHOD(MergeFolder, "a run that reads no file keeps its drawing", "[merged views]") {
  const std::string page = run({"report", report_of({"run", "design", "robot"}), "--html", "-"}).out;
  CHECK(pieces_between(page, "data-drawings=", ">").size() == 1);
}

TEST_CASE_METHOD(MergeFolder, "a campaign's case is found from its report, and is shown only as it was saved",
                 "[merged views]") {
  const std::filesystem::path here = std::filesystem::current_path();
  std::filesystem::create_directories(*this / "reports");
  std::filesystem::current_path(path());
  const Run campaign = run({"campaign", "--exec", "false {a} {out}", "--format", "obj", "--cases", "1", "--seed", "1",
                            "--shrink", "0", "--json", "reports/run.json"});
  std::filesystem::current_path(here);
  REQUIRE(campaign.code == 1);
  const std::string report = *this / "reports/run.json";
  const std::string page = run({"report", report, "--html", "-"}).out;
  CHECK(views_on(page).size() == 1);
  CHECK_THAT(page, Contains("this page alone is enough") && Contains("--format obj"));

  // A crash has no witness that another operand would change.
  const auto saved = *std::filesystem::directory_iterator(*this / "solidspec-cases/booleans");
  std::filesystem::copy_file(SOLIDSPEC_SOURCE_DIR "/examples/block.off", saved.path() / "a.off",
                             std::filesystem::copy_options::overwrite_existing);
  CHECK_THAT(missing_view({report}), Contains("is gone or has changed"));
  CHECK_THAT(run({"report", report, "--html", "-"}).out, !Contains("this page alone is enough"));
}

TEST_CASE_METHOD(MergeFolder, "views change nothing in the merged JSON", "[merged views]") {
  const std::string report = report_of({"check", copy("cracked.obj", "a.obj"), copy("bar.off", "b.off")});
  std::filesystem::remove(*this / "b.off");
  CHECK(run({"report", report, "--json", "-", "--html", *this / "all.html"}).json()["results"] ==
        run({"report", report, "--json", "-"}).json()["results"]);
}

}  // namespace
}  // namespace solidspec::testing
