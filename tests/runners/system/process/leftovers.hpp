#pragma once

#include <gtest/gtest.h>

#include <chrono>
#include <csignal>
#include <fstream>
#include <sstream>
#include <string>
#include <thread>

namespace relplan::testing {

/// An orphan that only waits for init to reap it has ended too.
inline bool has_ended(int process) {
  std::string status;
  std::getline(std::ifstream("/proc/" + std::to_string(process) + "/stat"), status);
  return ::kill(process, 0) != 0 || status.find(") Z ") != std::string::npos;
}

/// Whether each process whose id is in `ids` is gone. A killed one gets time to die.
inline ::testing::AssertionResult all_ended(const std::string& ids) {
  std::istringstream words(ids);
  int count = 0;
  for (int process = 0; words >> process; ++count) {
    for (int tries = 0; !has_ended(process); ++tries) {
      if (tries == 2000) {
        return ::testing::AssertionFailure() << "process " << process << " is still running";
      }
      std::this_thread::sleep_for(std::chrono::milliseconds(5));
    }
  }
  return ::testing::AssertionResult(count > 0) << count << " process ids were recorded";
}

}  // namespace relplan::testing
