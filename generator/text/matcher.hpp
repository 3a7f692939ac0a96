#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace relplan {

/// `text` as names are compared: case, accents' encoding and runs of spaces or underscores do not
/// count.
std::string folded(std::string_view text);

/// Finds names that the user wrote, such as labels or the values of a filter, in the user's data.
/// Texts match if they are the same when `folded`, so 1.10 is not 1.1. A name that is a date also
/// matches that day in other spellings, with any time of day.
class Matcher {
 public:
  Matcher() = default;
  /// Each name's number is its position.
  explicit Matcher(const std::vector<std::string>& names);

  /// Of names that match each other, the first keeps its number.
  void add(std::string_view name, std::size_t number);

  std::optional<std::size_t> find(std::string_view text) const;
  /// The name that `cell` is, and then those that it lists.
  std::vector<std::size_t> find_all(std::string_view cell) const;
  /// The longest name that makes up the first words of `text`.
  std::optional<std::size_t> find_at_start(std::string_view text) const;

  bool has_dates() const { return !days_.empty(); }
  /// 01/02/2027 matches another spelling only once the data has shown which number is the day, as
  /// 31/03/2027 does. Show it all the data first.
  void learn_date_order(std::string_view text);
  /// Whether `text` would match if it were known which number is the day.
  bool could_match(std::string_view text) const;

 private:
  std::map<std::string, std::size_t, std::less<>> names_;  ///< Folded.
  std::map<int, std::size_t> days_;                        ///< As 20270331.
  bool day_first_ = false;
  bool month_first_ = false;
};

}  // namespace relplan
