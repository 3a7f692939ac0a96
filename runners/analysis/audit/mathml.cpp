#include <fmt/format.h>

#include <map>

#include "runners/analysis/audit/outline.hpp"

namespace relplan::auditing {
namespace {

const std::map<std::string_view, std::string_view>& mathml_commands() {
  static const std::map<std::string_view, std::string_view> commands{
      {"sum", "<mo>∑</mo>"},
      {"le", "<mo>≤</mo>"},
      {"ge", "<mo>≥</mo>"},
      {"ne", "<mo>≠</mo>"},
      {"in", "<mo>∈</mo>"},
      {"notin", "<mo>∉</mo>"},
      {"alpha", "<mi>α</mi>"},
      {"beta", "<mi>β</mi>"},
      {"delta", "<mi>δ</mi>"},
      {"kappa", "<mi>κ</mi>"},
      {"max", "<mi>max</mi>"},
      {"Gamma", R"(<mi mathvariant="normal">Γ</mi>)"},
      {"min", "<mi>min</mi>"},
      {"mu", "<mi>μ</mi>"},
      {"lambda", "<mi>λ</mi>"},
      {"sigma", "<mi>σ</mi>"},
      {"pi", "<mi>π</mi>"},
      {"Delta", R"(<mi mathvariant="normal">Δ</mi>)"},
      {"Bigl", ""},
      {"Bigr", ""},
      {"quad", R"(<mspace width="1em"/>)"}};
  return commands;
}

class MathReader {
 public:
  explicit MathReader(std::string_view latex) : rest_(latex) {}

  std::string formula() {
    std::string mathml = sequence();
    return understood_ && rest_.empty() ? mathml : "";
  }

 private:
  std::string_view take(std::size_t count) {
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(taken.size());
    return taken;
  }

  bool take_sign(char sign) {
    take(rest_.find_first_not_of(' '));
    return rest_.starts_with(sign) && !take(1).empty();
  }

  /// Up to the end or a closing brace.
  std::string sequence() {
    std::string mathml;
    while (take(rest_.find_first_not_of(' ')), !rest_.empty() && !rest_.starts_with('}')) {
      const bool is_sum = rest_.starts_with(R"(\sum)");
      const std::string base = atom();
      mathml += take_sign('_')
                    ? fmt::format("<{0}>{1}{2}</{0}>", is_sum ? "munder" : "msub", base, atom())
                    : base;
    }
    return mathml;
  }

  std::string atom() {
    if (take_sign('{')) {
      const std::string group = sequence();
      understood_ = take_sign('}') && understood_;
      return "<mrow>" + group + "</mrow>";
    }
    if (take_sign('\\')) {
      return command(take(rest_.find_first_not_of(letters)));
    }
    if (const std::string_view number = take(rest_.find_first_not_of("0123456789"));
        !number.empty()) {
      return fmt::format("<mn>{}</mn>", number);
    }
    const std::string_view sign = take(1);
    understood_ = understood_ && !sign.empty();
    if (letters.find(sign) != std::string_view::npos) {
      return fmt::format("<mi>{}</mi>", sign);
    }
    if (std::string_view("()|").find(sign) != std::string_view::npos) {
      return fmt::format(R"(<mo stretchy="false" lspace="0" rspace="0">{}</mo>)", sign);
    }
    understood_ = understood_ && std::string_view("+-=,:/").find(sign) != std::string_view::npos;
    return fmt::format("<mo>{}</mo>", sign == "-" ? "−" : sign);
  }

  std::string command(std::string_view name) {
    if (name == "mbox" && take_sign('{')) {
      const std::string text = escape_html(take(rest_.find('}')));
      understood_ = take_sign('}') && understood_;
      return fmt::format(
          R"(<mrow><mspace width="0.3em"/><mtext>{}</mtext><mspace width="0.3em"/></mrow>)", text);
    }
    const auto found = mathml_commands().find(name);
    understood_ = understood_ && found != mathml_commands().end();
    return understood_ ? std::string(found->second) : "";
  }

  static constexpr std::string_view letters =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
  std::string_view rest_;
  bool understood_ = true;
};

}  // namespace

std::string mathml_of(std::string_view latex) { return MathReader(latex).formula(); }

}  // namespace relplan::auditing
