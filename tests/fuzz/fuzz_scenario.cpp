// The YAML and scenario readers. What they accept must be written and read back unchanged.

#include <algorithm>
#include <cstdint>
#include <cstdlib>

#include "generator/files/file_io.hpp"
#include "generator/input/sections/read.hpp"
#include "generator/input/sections/write.hpp"
#include "generator/yaml/parse.hpp"

namespace {

/// A scenario can name files, which must not be any outside the fuzzer's own folder.
bool may_leave_folder(const relplan::Node& node, std::size_t& budget) {
  if (budget == 0 || node.text.find('/') != std::string::npos) {
    return true;
  }
  --budget;
  return std::any_of(node.children().begin(), node.children().end(),
                     [&](const relplan::Node& child) { return may_leave_folder(child, budget); });
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace relplan;
  static const TemporaryFolder folder;
  std::string written;
  try {
    Diagnostics diagnostics;
    const Node document = parse_yaml(std::string(data, data + size),
                                     source_named("s.yaml", folder.path().string()), diagnostics);
    if (std::size_t budget = 10'000; may_leave_folder(document, budget)) {
      return 0;
    }
    written = scenario_yaml(read_scenario(document, diagnostics));
  } catch (const Error&) {
    return 0;
  }
  if (scenario_yaml(parse_scenario(written)) != written) {
    std::abort();
  }
  return 0;
}
