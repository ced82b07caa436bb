// Catch2's own handlers, put back before each test, would displace the one that survives a crash of OpenCASCADE.
#define CATCH_CONFIG_NO_POSIX_SIGNALS
#define CATCH_CONFIG_MAIN
#include <catch2/catch.hpp>
