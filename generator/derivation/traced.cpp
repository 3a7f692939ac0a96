#include "generator/derivation/traced.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <set>
#include <tuple>
#include <utility>

#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "generator/yaml/node.hpp"

namespace relplan {
namespace {

std::string stated_text(const InputPlace& place, Decimal value) {
  const std::string label = place.where.source != nullptr ? place.label() : "by default";
  return fmt::format("{} [{}]",
                     Decimal::parse(place.text) == value ? place.text : in_quotes(place.text),
                     label == "--set " + place.key ? label : place.key + ", " + label);
}

}  // namespace

std::string InputPlace::label() const {
  if (is_cell) {
    return where.to_string();
  }
  return where.file().starts_with("--") ? std::string(where.file())
                                        : fmt::format("{}:{}", where.file(), where.line);
}

struct Traced::Step {
  Kind kind = Kind::unknown;
  std::vector<Traced> operands{};
  std::string words{};  ///< A phrase's pattern, or a name.
  InputPlace place{};
  bool known = true;
};

Traced::Traced(Decimal value, Step step) : value_(value) {
  step.known = step.kind != Kind::unknown && std::ranges::all_of(step.operands, &Traced::is_known);
  step_ = std::make_shared<const Step>(std::move(step));
}

Traced Traced::stated(InputPlace place, Decimal value) {
  return {value, {.kind = Kind::stated, .place = std::move(place)}};
}

Traced Traced::stated(std::string key, const Node& node) {
  return stated({std::move(key), node.where, node.text}, Decimal::parse(node.text).value_or(0));
}

Traced Traced::by_default(std::string key, Decimal value) {
  return stated({std::move(key), {}, value.to_string()}, value);
}

Traced Traced::phrase(Decimal value, std::string_view pattern,
                      std::initializer_list<Traced> operands) {
  return PhraseBuilder().add(pattern, operands).with_value(value);
}

Traced Traced::described(Decimal value, std::string pattern, std::vector<Traced> operands) {
  return {value, {Kind::phrase, std::move(operands), std::move(pattern)}};
}

Traced Traced::sum(std::vector<Traced> terms) {
  std::erase_if(terms, [](const Traced& term) { return term.is_constant() && term.value_ == 0; });
  Decimal total;
  for (const Traced& term : terms) {
    total += term.value_;
  }
  if (std::ranges::all_of(terms, &Traced::is_constant)) {
    return total;
  }
  return terms.size() == 1 ? terms.front() : Traced(total, {Kind::sum, std::move(terms)});
}

Traced Traced::unknown(Decimal value) { return {value, Step{}}; }

Traced Traced::named(TextPieces name) const {
  return is_derived() && kind() != Kind::named
             ? Traced(value_, {Kind::named, {*this}, fmt::to_string(fmt::join(name, ""))})
             : *this;
}

Traced Traced::remarked(const Traced& remark) const {
  if (remark.is_constant()) {
    return *this;
  }
  std::vector<Traced> operands = remark.step_->operands;
  operands.insert(operands.begin(), *this);
  return described(value_, "{}" + remark.step_->words, std::move(operands));
}

Traced Traced::plus(const Traced& other) const { return sum({*this, other}); }

Traced Traced::negated() const {
  return kind() == Kind::negation ? step_->operands[0] : Traced(-value_, {Kind::negation, {*this}});
}

Traced Traced::times(const Traced& other) const {
  if (is_constant() && value_ == 0) {
    return 0;
  }
  if (is_constant() && value_.abs() == 1) {
    return value_ == 1 ? other : -other;
  }
  if (other.is_constant() && (other.value_ == 0 || other.value_.abs() == 1)) {
    return other.times(*this);
  }
  if (kind() == Kind::negation || other.kind() == Kind::negation) {
    return kind() == Kind::negation ? -(-*this * other) : -(*this * -other);
  }
  return {value_ * other.value_, {Kind::product, {*this, other}}};
}

Traced::Kind Traced::kind() const { return is_constant() ? Kind::stated : step_->kind; }

bool Traced::is_known() const { return is_constant() || step_->known; }

bool Traced::is_derived() const { return kind() != Kind::stated && is_known(); }

bool Traced::is_plain() const {
  return is_constant() ||
         (step_->place.where.source != nullptr && Decimal::parse(step_->place.text) == value_);
}

std::string_view Traced::name() const {
  return kind() == Kind::named ? step_->words : std::string_view();
}

const Traced& Traced::unnamed() const { return kind() == Kind::named ? step_->operands[0] : *this; }

std::vector<InputPlace> Traced::places() const {
  std::vector<InputPlace> found;
  std::set<std::tuple<std::string_view, const Source*, std::uint32_t>> seen;
  for (std::vector<const Traced*> open{this}; !open.empty();) {
    const Step* step = open.back()->step_.get();
    open.pop_back();
    if (step == nullptr || !step->known) {
      continue;
    }
    if (const Location& where = step->place.where;
        where.source != nullptr && seen.emplace(step->place.key, where.source, where.line).second) {
      found.push_back(step->place);
    }
    std::for_each(step->operands.rbegin(), step->operands.rend(),
                  [&open](const Traced& operand) { open.push_back(&operand); });
  }
  return found;
}

std::vector<Traced> Traced::named_parts() const {
  std::vector<Traced> found;
  if (!is_derived()) {
    return found;
  }
  for (const Traced& operand : unnamed().step_->operands) {
    const std::vector<Traced> more =
        operand.kind() == Kind::named ? std::vector{operand} : operand.named_parts();
    found.insert(found.end(), more.begin(), more.end());
  }
  return found;
}

std::string Traced::text() const {
  if (!is_known()) {
    return value_.to_string() + " [source not traced]";
  }
  const bool as_written = is_constant() || Decimal::parse(step_->place.text) == value_;
  std::string text = as_written ? "" : value_.to_string() + " = ";
  unnamed().append_step(text);
  return text;
}

void Traced::append_to(std::string& text, Kind context) const {
  text += kind() < context ? "(" : "";
  append_step(text);
  text += kind() < context ? ")" : "";
}

void Traced::append_step(std::string& text) const {
  if (is_constant()) {
    value_.append_to(text);
    return;
  }
  const std::vector<Traced>& operands = step_->operands;
  switch (kind()) {
    case Kind::named:
      text += fmt::format("{} [{}]", value_, step_->words);
      break;
    case Kind::negation:
      operands[0].append_to(text += "- ", Kind::product);
      break;
    case Kind::product:
      operands[0].append_to(text, Kind::product);
      operands[1].append_to(text += " x ", Kind::product);
      break;
    case Kind::sum:
      for (const Traced& term : operands) {
        const bool first = &term == operands.data();
        const bool minus =
            !first && (term.is_constant() ? term.value_ < 0 : term.kind() == Kind::negation);
        text += first ? "" : minus ? " - " : " + ";
        (minus ? -term : term).append_to(text, minus ? Kind::product : Kind::sum);
      }
      break;
    case Kind::phrase: {
      std::string_view rest = step_->words;
      for (const Traced& operand : operands) {
        const std::size_t gap = rest.find("{}");
        operand.append_to(text += rest.substr(0, gap), Kind::negation);
        rest.remove_prefix(gap + 2);
      }
      text += rest;
      break;
    }
    default:
      text += stated_text(step_->place, value_);
  }
}

PhraseBuilder& PhraseBuilder::add(std::string_view pattern,
                                  std::initializer_list<Traced> operands) {
  if (!empty() || !std::ranges::all_of(operands, &Traced::is_constant)) {
    pattern_ += pattern;
    operands_.insert(operands_.end(), operands);
  }
  return *this;
}

PhraseBuilder& PhraseBuilder::add_after(std::string_view words, const Traced& operand) {
  return empty() && operand.is_constant() ? *this : add(std::string(words) + "{}", {operand});
}

Traced PhraseBuilder::with_value(Decimal value) const {
  if (empty()) {
    return value;
  }
  return pattern_ == "{}" ? operands_.front() : Traced::described(value, pattern_, operands_);
}

}  // namespace relplan
