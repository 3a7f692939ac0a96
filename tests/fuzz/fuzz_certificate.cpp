// No text may prove less than the optimum of the seed's model, which is 3.

#include <cstdint>
#include <cstdlib>
#include <sstream>

#include "runners/proof/checker/checker.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace relplan;
  static const LinearModel model{.columns = {{.objective = 3}, {.objective = 2}},
                                 .rows = {{.terms = {{0, 2}, {1, 2}}, .bound = 3}},
                                 .objective_offset = 0};
  std::istringstream text(std::string(reinterpret_cast<const char*>(data), size));
  const vipr::Verdict verdict = vipr::check_certificate(text, model);
  if (verdict.kind == vipr::Verdict::Kind::proved && (!verdict.bound || *verdict.bound < 3)) {
    std::abort();
  }
  return 0;
}
