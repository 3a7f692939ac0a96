// Whatever an importer accepts must be a valid scenario.

#include <cstdint>

#include "generator/diagnostics/error.hpp"
#include "generator/input/benchmarks/benchmarks.hpp"
#include "generator/input/sections/read.hpp"
#include "generator/input/sections/write.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace relplan;
  const std::string_view text(reinterpret_cast<const char*>(data), size);
  const Source* source = source_named("instance.txt", "");
  for (const bool nrp : {true, false}) {
    Scenario scenario;
    try {
      scenario = nrp ? import_nrp(text, source, 1) : import_mknap(text, source, 1);
    } catch (const Error&) {
      continue;
    }
    parse_scenario(scenario_yaml(scenario));
  }
  return 0;
}
