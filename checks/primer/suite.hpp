#pragma once

#include "checks/campaigns.hpp"

namespace solidspec::primer {
struct Implementation;
}

namespace solidspec::checks {

/// Periyasamy, chapter 2: segments, and sequences of commands on the address book.
Suite primer_suite(const primer::Implementation& subject);

SuiteEntry primer_suite_entry();

}  // namespace solidspec::checks
