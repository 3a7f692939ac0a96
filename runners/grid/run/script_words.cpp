#include "runners/grid/run/script_words.hpp"

#include "generator/diagnostics/error.hpp"
#include "generator/text/text.hpp"

namespace relplan {

std::string shell_word(std::string_view text) {
  constexpr std::string_view plain =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789/._+-";
  if (!text.empty() && text.find_first_not_of(plain) == std::string_view::npos) {
    return std::string(text);
  }
  std::string word = "'";
  for (const char c : text) {
    word += c == '\'' ? std::string_view("'\\''") : std::string_view(&c, 1);
  }
  return word + "'";
}

std::string recipe_word(std::string_view text) {
  if (text.find('\n') != std::string_view::npos) {
    throw Error(ExitCode::bad_input,
                "make cannot run " + in_quotes(text) + ", whose path has a line break");
  }
  std::string word;
  for (const char c : shell_word(text)) {
    word.append(c == '$' ? 2 : 1, c);
  }
  return word;
}

}  // namespace relplan
