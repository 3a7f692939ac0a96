// Every solution parser. Zero bytes part the input into the solution, the log and exact values.

#include <algorithm>
#include <cstdint>

#include "generator/diagnostics/error.hpp"
#include "runners/solvers/solution_files/solution_formats.hpp"

namespace {

std::string_view take_part(std::string_view& input) {
  const std::string_view part = input.substr(0, input.find('\0'));
  input.remove_prefix(std::min(part.size() + 1, input.size()));
  return part;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace relplan;
  std::string_view rest(reinterpret_cast<const char*>(data), size);
  const std::string_view text = take_part(rest);
  const std::string_view log = take_part(rest);
  const Source* source = source_named("solution.txt", "");
  for (const SolutionFormat& format : solution_formats()) {
    if (format.explains_absence != nullptr) {
      Solution absent{source};
      format.explains_absence(log, absent);
    }
    // A profile names its format, so a parser also meets text that it does not recognise.
    format.recognises(text);
    try {
      Solution solution = parse_solution(format, text, log, source);
      if (format.read_exact_values != nullptr) {
        format.read_exact_values(rest, solution);
      }
    } catch (const InputError&) {
      continue;
    }
  }
  return 0;
}
