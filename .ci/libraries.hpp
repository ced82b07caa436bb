#pragma once

// Precompiled for clang-tidy, which would otherwise parse them a hundred times. None of ours, so that it checks those.

#include <algorithm>
#include <chrono>
#include <filesystem>
#include <fstream>
#include <functional>
#include <map>
#include <mutex>
#include <numeric>
#include <random>
#include <ranges>
#include <set>
#include <unordered_map>
#include <variant>

#include <Eigen/Geometry>
#include <boost/hana/define_struct.hpp>
#include <boost/hana/for_each.hpp>
#include <catch2/catch.hpp>
#include <fmt/format.h>
#include <gmpxx.h>
#include <nlohmann/json.hpp>
#include <rapidcheck.h>
