#pragma once

#include <concepts>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "generator/diagnostics/location.hpp"
#include "generator/number/decimal.hpp"

namespace relplan {

struct Node;

/// Where the input last sets something.
struct InputPlace {
  std::string key;  ///< Dotted, as for `--set`.
  Location where;
  std::string text;  ///< What stands there.
  bool is_cell = false;

  /// "plan.yaml:7", "backlog.csv:7:3" for a cell, or "--set teams.api.people".
  std::string label() const;
};

/// Pieces of a text. They are joined only if a derivation is being recorded.
using TextPieces = std::initializer_list<std::string_view>;

/// A number with its derivation, down to places in the input. Immutable and cheap to copy.
/// Whatever is worked out from constants alone is a constant, and allocates nothing. So the same
/// code serves a run that records and one that does not, in which every figure is a constant.
class Traced {
 public:
  /// A number of the formulas themselves.
  Traced(Decimal constant = 0) : value_(constant) {}
  template <std::integral Integer>
  Traced(Integer constant) : value_(constant) {}

  static Traced stated(InputPlace place, Decimal value = 0);
  /// A scalar, with its number if it is one.
  static Traced stated(std::string key, const Node& node);
  /// What holds where the scenario does not set `key`.
  static Traced by_default(std::string key, Decimal value);
  /// Any step but + and x. Each `{}` in `pattern` is the next operand.
  static Traced phrase(Decimal value, std::string_view pattern,
                       std::initializer_list<Traced> operands);
  /// Like `phrase`, but never a constant.
  static Traced described(Decimal value, std::string pattern, std::vector<Traced> operands = {});
  static Traced sum(std::vector<Traced> terms);
  /// A number for which no derivation was found. It spreads to all that is worked out from it.
  static Traced unknown(Decimal value);

  /// Other derivations mention a derived figure by this name, and do not repeat its own.
  Traced named(TextPieces name) const;
  /// This number, followed by the words of a phrase such as ", for {}". A constant adds none.
  Traced remarked(const Traced& remark) const;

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

  Traced operator-() const { return is_constant() ? Traced(-value_) : negated(); }
  friend Traced operator+(const Traced& left, const Traced& right) {
    return left.is_constant() && right.is_constant() ? Traced(left.value_ + right.value_)
                                                     : left.plus(right);
  }
  friend Traced operator-(const Traced& left, const Traced& right) { return left + -right; }
  friend Traced operator*(const Traced& left, const Traced& right) {
    return left.is_constant() && right.is_constant() ? Traced(left.value_ * right.value_)
                                                     : left.times(right);
  }

 private:
  /// By how tightly they bind in `text`.
  enum class Kind : std::uint8_t { phrase, sum, negation, product, stated, named, unknown };
  struct Step;

  Traced(Decimal value, Step step);
  Kind kind() const;
  Traced negated() const;
  Traced plus(const Traced& other) const;
  Traced times(const Traced& other) const;
  const Traced& unnamed() const;
  /// In brackets if it binds less tightly than `context`.
  void append_to(std::string& text, Kind context) const;
  void append_step(std::string& text) const;

  Decimal value_;
  std::shared_ptr<const Step> step_;
};

/// Builds a `Traced::phrase` piece by piece. It stays empty until an operand is no constant.
class PhraseBuilder {
 public:
  PhraseBuilder& add(std::string_view pattern, std::initializer_list<Traced> operands = {});
  /// One operand after these words.
  PhraseBuilder& add_after(std::string_view words, const Traced& operand);
  bool empty() const { return operands_.empty(); }
  /// A phrase that is only "{}" gives its operand.
  Traced with_value(Decimal value) const;

 private:
  std::string pattern_;
  std::vector<Traced> operands_;
};

}  // namespace relplan
