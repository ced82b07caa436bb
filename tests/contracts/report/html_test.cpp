#include <filesystem>

#include <catch2/catch.hpp>

#include "solidspec/report/html/sections.hpp"
#include "solidspec/report/phrases.hpp"
#include "tests/support/scratch.hpp"

namespace solidspec::cli::html {
namespace {

using Catch::Contains;
using vdm::Status;

/// Of a clause with these statuses: those of proofs come from `prove`, and the others from campaigns.
Report report_with(const std::vector<Status>& statuses, bool is_known_false = false) {
  Report report{"report"};
  for (const Status status : statuses) {
    vdm::Verdict verdict{.clause = {.id = "tank.level",
                                    .statement = "it <fits>",
                                    .sources = {{"iso:1", "2"}},
                                    .is_known_false = is_known_false},
                         .status = status,
                         .cases = 5};
    if (status >= Status::proved) verdict.proof = vdm::ProofRecord{"theorem"};
    report.results.push_back({.name = "tank", .verdicts = {verdict}, .command = verdict.proof ? "prove" : "campaign"});
  }
  return report;
}

Standing standing_with(const std::vector<Status>& statuses, bool is_known_false = false) {
  const Report report = report_with(statuses, is_known_false);
  return standing_of(Claims(report).all().at(0));
}

constexpr std::string_view saved_case =
    R"({"format": "solidspec-case", "version": 1, "suite": "tank", "clause": "tank.level", "case": {"a": "a.off"}})"
    "\n";

}  // namespace

TEST_CASE("a clause stands under its strongest evidence, unless something is wrong with it") {
  CHECK(standing_with({Status::passed}) == Standing::tested);
  CHECK(standing_with({Status::passed, Status::bounded}) == Standing::bounded);
  CHECK(standing_with({Status::passed, Status::bounded, Status::proved}) == Standing::proved);
  CHECK(standing_with({Status::proved, Status::vacuous}) == Standing::unsettled);
  CHECK(standing_with({Status::passed, Status::unknown}) == Standing::unsettled);
  CHECK(standing_with({Status::proved, Status::unknown, Status::falsified}) == Standing::failed);
  CHECK(standing_with({Status::passed}, true) == Standing::unrefuted);
  CHECK(standing_with({Status::passed, Status::refuted}, true) == Standing::false_as_printed);
  CHECK(standing_with({Status::proved}, true) == Standing::failed);
}

TEST_CASE("a clause that is proved and falsified is counted once, and has no badge of success") {
  CHECK_THAT(as_html(report_with({Status::proved, Status::passed, Status::falsified})),
             Contains(">1 clause fails. <") && Contains(">falsified</span>") && !Contains(">proved</span>") &&
                 !Contains(">passed</span>"));
}

TEST_CASE("neither the library's campaign nor a domain without obligations is counted as an input") {
  Report report = report_with({Status::passed});
  report.results[0].command.clear();
  report.results.push_back({.name = "empty", .command = "prove"});
  CHECK_THAT(as_html(report), Contains(">1 clause is only tested. <"));
}

TEST_CASE("numbers in the names of source items sort by their values") {
  const std::vector<std::string_view> sorted{"3.9",
                                             "3.10",
                                             "3.10.1",
                                             "10",
                                             "Lemma-R2",
                                             "Theorem-0",
                                             "Theorem-09",
                                             "theorem-10",
                                             "Theorem-10-corollary",
                                             "Theorem-100000000000000000000"};
  for (std::size_t i = 0; i < sorted.size(); ++i) {
    for (std::size_t j = 0; j < sorted.size(); ++j) CHECK(is_naturally_before(sorted[i], sorted[j]) == (i < j));
  }
}

TEST_CASE("a word for a shell keeps every byte, in characters that a page can show") {
  CHECK(shell_word("a/b-1.off") == "a/b-1.off");
  CHECK(shell_word("") == "''");
  CHECK(shell_word("~it's $é") == R"('~it'\''s $é')");
  CHECK(shell_word("a\xff\n") == "'a'\"$(printf '\\377')\"'\n'");
}

TEST_CASE("a page takes only a saved case's own files, and only while it has room") {
  const testing::Scratch folder;
  const std::string loose = folder.write("case.json", std::string(saved_case));
  folder.write("a.off", "OFF\n");
  const std::string diary = folder.write("diary.txt", "private\n");
  std::uint64_t room = saved_case.size() + 4;
  CHECK_THAT(script_of_case(loose, room).text, Contains("a.off <<") && !Contains("private"));
  CHECK(room == 0);
  const CaseScript left_out = script_of_case(loose, room);
  CHECK(left_out.text.empty());
  CHECK_THAT(left_out.about, Contains("at most 16 MiB"));

  room = most_bytes_of_all_cases;
  std::filesystem::create_directory(folder / "tank.level-1");
  folder.write("tank.level-1/case.json", std::string(saved_case));
  folder.write("tank.level-1/report.md", "found\n");
  std::filesystem::create_symlink(diary, folder / "tank.level-1/a.off");
  CHECK_THAT(script_of_case(folder / "tank.level-1", room).text, Contains("found") && !Contains("private"));
  for (const std::string& path : {diary, std::string(folder / "absent.json")}) {
    const CaseScript none = script_of_case(path, room);
    CHECK((none.text.empty() && !none.about.empty()));
  }
}

TEST_CASE("the page of a user's own contract has its case, but no command that solidspec would refuse") {
  const testing::Scratch folder;
  Report report = report_with({Status::falsified, Status::refuted});
  report.results[0].verdicts[0].replay = folder.write("case.json", std::string(saved_case));
  CHECK_THAT(as_html(report), Contains("mkdir -p") && !Contains("solidspec replay") && !Contains("solidspec prove"));
}

TEST_CASE("cards and tables can be made without a page") {
  const Report report = report_with({Status::falsified});
  const Claims claims(report);
  CHECK_THAT(card_of(claims.all().at(0)), Contains("falsified") && Contains("it &#60;fits&#62;"));
  CHECK_THAT(card_of(report.results[0], true), Contains("falsified") && Contains(" open>"));
  CHECK_THAT(summary_table(report, claims), Contains("failed"));
  CHECK_THAT(traceability_table(claims), Contains("iso:1") && Contains("tank.level"));
}

}  // namespace solidspec::cli::html
