#include "formats/gate/config_file.hpp"

#include <catch2/catch.hpp>

namespace solidspec::testing {
namespace {

using Catch::Contains;
using formats::FilePattern;

formats::ConfigFile config_of(const std::string& text) { return formats::parse_config(text, {"profile", "min-wall"}); }

TEST_CASE("a pattern of files reads as in .gitignore") {
  const auto [pattern, path, matches] = GENERATE(table<std::string, std::string, bool>({
      {"*.stl", "a.stl", true},
      {"*.stl", "deep/er/A.STL", true},
      {"*.stl", "a.stl.bak", false},
      {"printed/", "kit/printed/deep/a.stl", true},
      {"printed", "unprinted/a.stl", false},
      {"/printed", "kit/printed/a.stl", false},
      {"./printed/*.stl", "printed/a.stl", true},
      {"printed/*.stl", "printed/deep/a.stl", false},
      {"printed/*.stl", "kit/printed/a.stl", false},
      {"printed/**/lid-?.stl", "printed/lid-1.stl", true},
      {"printed/**/lid-?.stl", "printed/a/b/lid-2.stl", true},
      {"printed/**/lid-?.stl", "printed/lid-10.stl", false},
      {"m[34].stl", "m4.stl", true},
      {"old/lid [v2].stl", "old/lid [v2].stl", true},
      {"../shared/*.stl", "../shared/a.stl", true},
      {".", "a.stl", true},
  }));
  INFO(pattern << " on " << path);
  CHECK(FilePattern(pattern).matches(path) == matches);
}

TEST_CASE("a configuration gives its sections, requirements and waivers with their lines") {
  const formats::ConfigFile config = config_of(
      "\xEF\xBB\xBFversion = 1\r\nmin-wall = 0.8\r\n[require]\r\nz = 'shells = 1'\r\na = 'genus = 0'\r\n"
      "[[files]]\r\nmatch = ['*.stl', '*.obj']\r\nprofile = 'regular'\r\n"
      "[[files.waive]]\r\nmatch = 'old/'\r\nclause = 'face'\r\nreason = 'caf\xC3\xA9'\r\n");
  REQUIRE(config.sections.size() == 2);
  CHECK(config.sections[0].options.at(0).values == std::vector<std::string>{"0.8"});
  CHECK(config.sections[0].requirements.at(0).name == "z");
  CHECK(config.sections[0].requirements.at(1).line == 5);
  CHECK(config.sections[1].files.include("b/c.obj"));
  CHECK(!config.sections[1].files.include("b/c.off"));
  CHECK(config.waivers.at(0).reason == "caf\xC3\xA9");
  CHECK(config.waivers.at(0).files.size() == 2);
}

TEST_CASE("a bad configuration is refused with line and cause") {
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {"profile = 'regular'", "line 1: the file must start with 'version = 1'"},
      {"version = 2\nnovelty = 1", "line 1: this solidspec reads only 'version = 1'"},
      {"version = 1\nprofile = regular", "line 2, column"},
      {"version = 1\nmin_wall = 1", "line 2: the top of the file has no key 'min_wall'; did you mean 'min-wall'?"},
      {"version = 1\nprofile = true", "line 2: 'profile' must be a number or a text"},
      {"version = 1\n[[files]]\nprofile = 'regular'", "line 2: [[files]] needs the key 'match'"},
      {"version = 1\n[[files]]\nmatch = []", "line 3: 'match' needs at least one pattern"},
      {"version = 1\n[[files]]\nmatch = '*.{stl,obj}'", "line 3: the pattern '*.{stl,obj}' has braces"},
      {"version = 1\nexclude = ['!a']", "cannot be negated"},
      {"version = 1\nexclude = ['a\\b']", "has a backslash"},
      {"version = 1\nfiles = ['a']", "line 2: 'files' must be tables"},
      {"version = 1\nrequire = ['shells = 1']", "line 2: each requirement needs a name"},
      {"version = 1\n[[waive]]\nclause = 'face'", "line 2: a waiver needs the key 'reason'"},
      {"version = 1\n[[waive]]\nclause = 'face'\nreason = ' '", "line 4: 'reason' must be a text"},
      {"version = 1\n" + std::string(20'000, '.'), "past the limit"},
  }));
  CHECK_THROWS_WITH(config_of(text), Contains(message));
}

}  // namespace
}  // namespace solidspec::testing
