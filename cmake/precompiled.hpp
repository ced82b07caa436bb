#pragma once

// What most files of the program include. Each still includes what it uses: the linter goes without this.

#include <algorithm>
#include <filesystem>
#include <functional>
#include <map>
#include <numeric>
#include <ranges>
#include <set>
#include <unordered_map>

#include <fmt/format.h>

#include "solidspec/numbers/vector.hpp"
#include "solidspec/vdm/clause_on.hpp"
#include "solidspec/vdm/operation.hpp"
#include "solidspec/vdm/quantifiers.hpp"
#include "solidspec/vdm/theorem.hpp"
