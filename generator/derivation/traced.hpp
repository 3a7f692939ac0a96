#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "generator/diagnostics/location.hpp"
#include "generator/number/decimal.hpp"
#include "generator/yaml/node.hpp"

namespace relplan {

/// Where the input last sets something.
struct InputPlace {
  std::string key;  ///< Dotted, as for `--set`.
  Location where;
  std::string text;  ///< What stands there.
  bool is_cell = false;

  /// "plan.yaml:7", "backlog.csv:7:3" for a cell, or "--set teams.api.people".
  std::string label() const;
};

/// A number with its derivation, down to places in the input. Immutable and cheap to copy.
class Traced {
 public:
  /// A number of the formulas themselves.
  Traced(Decimal constant = 0) : value_(constant) {}

  static Traced stated(InputPlace place, Decimal value = 0);
  /// A scalar, with its number if it is one.
  static Traced stated(std::string key, const Node& node);
  /// What holds where the scenario does not set `key`.
  static Traced by_default(std::string key, Decimal value);
  /// Any step but + and x. Each `{}` in `pattern` is the next operand.
  static Traced phrase(Decimal value, std::string pattern, std::vector<Traced> operands);
  static Traced sum(std::vector<Traced> terms);
  /// A number for which no derivation was found. It spreads to all that is worked out from it.
  static Traced unknown(Decimal value);

  /// Other derivations mention a derived figure by this name, and do not repeat its own.
  Traced named(std::string name) const;

  Decimal value() const { return value_; }
  bool is_constant() const { return step_ == nullptr; }
  bool is_known() const;
  /// Whether it is more than a constant, or than a number as one place states it.
  bool is_derived() const;
  /// Whether it is a constant, or stands in the input just as it is.
  bool is_plain() const;
  /// Empty unless it is `named`.
  std::string_view name() const;

  /// In the order of the derivation, none twice.
  std::vector<InputPlace> places() const;
  /// "120 = 2 [teams.api.people, plan.yaml:6] x 60 [period.days, plan.yaml:4]"
  std::string text() const;
  /// The figures that `text` mentions by name.
  std::vector<Traced> named_parts() const;

  Traced operator-() const;
  friend Traced operator+(const Traced& left, const Traced& right) { return sum({left, right}); }
  friend Traced operator-(const Traced& left, const Traced& right) { return left + -right; }
  friend Traced operator*(const Traced& left, const Traced& right) { return left.times(right); }

 private:
  /// By how tightly they bind in `text`.
  enum class Kind : std::uint8_t { phrase, sum, negation, product, stated, named, unknown };
  struct Step;

  Traced(Decimal value, Step step);
  Kind kind() const;
  Traced times(const Traced& other) const;
  const Traced& unnamed() const;
  /// In brackets if it binds less tightly than `context`.
  void append_to(std::string& text, Kind context) const;
  void append_step(std::string& text) const;

  Decimal value_;
  std::shared_ptr<const Step> step_;
};

}  // namespace relplan
