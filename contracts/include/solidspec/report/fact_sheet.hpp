#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "solidspec/report/rounding.hpp"
#include "solidspec/vdm/verdict.hpp"

// A result's facts in words and rounded numbers, for a renderer to lay out.

namespace solidspec::cli {

/// How a fact is shown. The program says this, since the library knows no domain.
struct FactStyle {
  std::string unit = {};
  bool is_detail = false;  ///< A brief sheet leaves it out.
  Rounding rounding = Rounding::nearest;
  int digits = 6;
  double noise = 0;  ///< A number that is smaller than this shows as 0.
};

/// `owner` names the list or record that has the field, and is empty for a fact of the result itself.
using FactStyles = std::function<FactStyle(std::string_view owner, std::string_view name)>;

struct FactSheet {
  struct Entry {
    std::string name;
    std::string value;
  };
  struct Column {
    std::string heading;
    bool is_numeric = true;
  };
  /// A list of records.
  struct Table {
    std::string name;
    std::vector<Column> columns = {};
    std::vector<std::vector<std::string>> rows = {};
    std::size_t count = 0;  ///< Of the records, which may be more than the rows.
  };

  std::vector<Entry> entries = {};
  std::vector<Table> tables = {};  ///< One that is a detail has no rows on a brief sheet.
};

/// Its texts are printable. A brief sheet has no details, and only the start of a long list. `styles` may be empty.
FactSheet fact_sheet(const vdm::Result& result, const FactStyles& styles, bool is_brief, std::size_t most_rows);

}  // namespace solidspec::cli
