#include "cli/failure_json.hpp"

#include <charconv>
#include <optional>

#include "generator/text/text.hpp"

namespace relplan::cli {
namespace {

/// Takes `:NUMBER` from the start of `rest`.
std::optional<unsigned> take_coordinate(std::string_view& rest) {
  unsigned number = 0;
  if (!rest.starts_with(':')) {
    return std::nullopt;
  }
  const auto [end, failure] = std::from_chars(rest.data() + 1, rest.data() + rest.size(), number);
  rest.remove_prefix(end - rest.data());
  return failure == std::errc() ? std::optional(number) : std::nullopt;
}

Json unplaced_error(std::string_view message) {
  return {{"file", nullptr}, {"line", nullptr}, {"column", nullptr}, {"message", message}};
}

/// A file's name may hold colons, so the place ends at the first `:LINE:COLUMN: `.
Json placed_error(std::string_view text) {
  for (std::size_t colon = text.find(':'); colon != std::string_view::npos;
       colon = text.find(':', colon + 1)) {
    std::string_view rest = text.substr(colon);
    const auto line = take_coordinate(rest);
    const auto column = take_coordinate(rest);
    if (line && column && rest.starts_with(": ")) {
      return {{"file", text.substr(0, colon)},
              {"line", *line},
              {"column", *column},
              {"message", rest.substr(2)}};
    }
  }
  return unplaced_error(text);
}

}  // namespace

Json failure_json(std::string_view message, bool located) {
  Json errors = Json::array();
  if (located) {
    for (const std::string& line : split(message, '\n')) {
      errors.push_back(placed_error(line));
    }
  } else {
    errors.push_back(unplaced_error(message));
  }
  return {{"status", "error"}, {"errors", std::move(errors)}};
}

}  // namespace relplan::cli
