#pragma once

#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "runners/render/json/json.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {

/// A workspace that gives what commands answer, and expects them to succeed.
class Answers : public Workspace {
 public:
  Json json(std::vector<std::string> words) const {
    words.emplace_back("--json");
    const ProgramRun outcome = relplan(words);
    EXPECT_EQ(outcome.exit_code, 0) << words.front() << ": " << outcome.err;
    return Json::parse(outcome.out);
  }

  /// With each run of white space as one space, however the text was wrapped.
  std::string text(const std::vector<std::string>& words) const {
    const ProgramRun outcome = relplan(words);
    EXPECT_EQ(outcome.exit_code, 0) << words.front() << ": " << outcome.err;
    std::string flat;
    for (const char letter : outcome.out) {
      const bool space = letter == ' ' || letter == '\n';
      if (!space || !flat.ends_with(' ')) {
        flat += space ? ' ' : letter;
      }
    }
    return flat;
  }
};

}  // namespace relplan::testing
