#pragma once

// The protocol of `solidspec campaign --serve`.

#include <iostream>

#include <nlohmann/json.hpp>

using Json = nlohmann::json;

/// `answer` gives an object with the field "result", "declined" or "error". Returns the exit code.
inline int serve(const char* name, std::initializer_list<const char*> operations, Json (*answer)(const Json&)) try {
  for (std::string line; std::getline(std::cin, line);) {
    const Json request = Json::parse(line);
    Json reply{{"version", 1}, {"name", name}, {"precision", "double"}, {"operations", std::vector(operations)}};
    if (!request.contains("protocol")) {
      reply = answer(request);
      reply["id"] = request["id"];
    }
    std::cout << reply << '\n' << std::flush;
  }
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what();
  return 1;
}
