#include "generator/diagnostics/diagnostics.hpp"

#include <algorithm>
#include <tuple>

namespace relplan {

void fail_at(const Location& where, std::string_view message) {
  throw InputError(where.to_string() + ": " + std::string(message));
}

void Diagnostics::error(const Location& where, std::string message) {
  // A faulty value is met once for each alias of it.
  const bool known = std::ranges::any_of(errors_, [&](const Fault& fault) {
    return fault.where.source == where.source && fault.where.line == where.line &&
           fault.where.column == where.column && fault.message == message;
  });
  if (known) {
    return;
  }
  if (errors_.size() == max_errors) {
    throw InputError(fmt::format("{}\n{}: stopping after {} errors", error_lines(),
                                 where.to_string(), max_errors));
  }
  errors_.push_back({where, std::move(message)});
}

void Diagnostics::warning(const Location& where, std::string_view message) {
  // Input that is read for each release repeats its warnings.
  constexpr std::ptrdiff_t recent = 16;
  std::string line = where.to_string() + ": warning: " + std::string(message);
  if (std::find(warnings_.end() - std::min(recent, std::ssize(warnings_)), warnings_.end(), line) ==
      warnings_.end()) {
    warnings_.push_back(std::move(line));
  }
}

void Diagnostics::throw_if_errors() const {
  if (has_errors()) {
    throw InputError(error_lines());
  }
}

std::string Diagnostics::error_lines() const {
  std::vector<Fault> faults = errors_;
  std::ranges::stable_sort(faults, {}, [](const Fault& fault) {
    return std::tuple(fault.where.file(), fault.where.line, fault.where.column);
  });
  std::string lines;
  for (const Fault& fault : faults) {
    lines += (lines.empty() ? "" : "\n") + fault.where.to_string() + ": " + fault.message;
  }
  return lines;
}

}  // namespace relplan
