// Spells any text in ASCII commands of the LaTeX kernel, so that no package or input encoding is
// needed.

#include <fmt/format.h>
#include <utf8proc.h>

#include <array>
#include <map>
#include <vector>

#include "generator/text/text.hpp"
#include "runners/render/document/document.hpp"

namespace relplan {
namespace {

using Spellings = std::map<char32_t, std::string_view>;

// clang-format off
const Spellings& text_spellings() {
  static const Spellings spellings{
      {U'#', R"(\#)"}, {U'$', R"(\$)"}, {U'%', R"(\%)"}, {U'&', R"(\&)"}, {U'_', R"(\_)"},
      {U'{', R"(\{)"}, {U'}', R"(\})"}, {U'\\', R"(\textbackslash{})"},
      {U'^', R"(\textasciicircum{})"}, {U'~', R"(\textasciitilde{})"}, {U'|', R"(\textbar{})"},
      {U'<', R"(\textless{})"}, {U'>', R"(\textgreater{})"}, {U'`', R"(\textasciigrave{})"},
      {U'"', R"(\UseTextSymbol{T1}{\textquotedbl})"},
      // After \\ or \item these would be read as options.
      {U'[', "{[}"}, {U']', "{]}"}, {U'*', "{*}"},
      {U'\u00A0', "~"}, {U'\u202F', R"(\,)"}, {U'\uFE0F', ""},
      {U'ß', R"(\ss{})"}, {U'æ', R"(\ae{})"}, {U'Æ', R"(\AE{})"}, {U'œ', R"(\oe{})"},
      {U'Œ', R"(\OE{})"}, {U'ø', R"(\o{})"}, {U'Ø', R"(\O{})"}, {U'ł', R"(\l{})"},
      {U'Ł', R"(\L{})"}, {U'ı', R"(\i{})"},
      {U'ð', R"(\UseTextSymbol{T1}{\dh})"}, {U'Ð', R"(\UseTextSymbol{T1}{\DH})"},
      {U'đ', R"(\UseTextSymbol{T1}{\dj})"}, {U'Đ', R"(\UseTextSymbol{T1}{\DJ})"},
      {U'þ', R"(\UseTextSymbol{T1}{\th})"}, {U'Þ', R"(\UseTextSymbol{T1}{\TH})"},
      {U'«', R"(\UseTextSymbol{T1}{\guillemotleft})"},
      {U'»', R"(\UseTextSymbol{T1}{\guillemotright})"},
      {U'„', R"(\UseTextSymbol{T1}{\quotedblbase})"},
      {U'‘', R"(\textquoteleft{})"}, {U'’', R"(\textquoteright{})"},
      {U'“', R"(\textquotedblleft{})"}, {U'”', R"(\textquotedblright{})"},
      {U'–', R"(\textendash{})"}, {U'—', R"(\textemdash{})"}, {U'…', R"(\dots{})"},
      {U'¡', R"(\textexclamdown{})"}, {U'¿', R"(\textquestiondown{})"},
      {U'€', R"(\texteuro{})"}, {U'£', R"(\pounds{})"}, {U'¥', R"(\textyen{})"},
      {U'§', R"(\S{})"}, {U'°', R"(\textdegree{})"}, {U'©', R"(\textcopyright{})"},
      {U'®', R"(\textregistered{})"}, {U'™', R"(\texttrademark{})"}, {U'•', R"(\textbullet{})"}};
  return spellings;
}

const Spellings& math_spellings() {
  static const Spellings spellings{
      {U'−', "-"}, {U'×', R"(\times)"}, {U'÷', R"(\div)"}, {U'±', R"(\pm)"}, {U'·', R"(\cdot)"},
      {U'≤', R"(\le)"}, {U'≥', R"(\ge)"}, {U'≠', R"(\ne)"}, {U'≈', R"(\approx)"},
      {U'∞', R"(\infty)"}, {U'∈', R"(\in)"}, {U'∑', R"(\Sigma)"}, {U'→', R"(\rightarrow)"},
      {U'←', R"(\leftarrow)"}, {U'↔', R"(\leftrightarrow)"}, {U'²', "^2"}, {U'³', "^3"},
      {U'µ', R"(\mu)"}, {U'α', R"(\alpha)"}, {U'β', R"(\beta)"}, {U'γ', R"(\gamma)"},
      {U'δ', R"(\delta)"}, {U'ε', R"(\varepsilon)"}, {U'ζ', R"(\zeta)"}, {U'η', R"(\eta)"},
      {U'θ', R"(\theta)"}, {U'ι', R"(\iota)"}, {U'κ', R"(\kappa)"}, {U'λ', R"(\lambda)"},
      {U'μ', R"(\mu)"}, {U'ν', R"(\nu)"}, {U'ξ', R"(\xi)"}, {U'ο', "o"}, {U'π', R"(\pi)"},
      {U'ρ', R"(\rho)"}, {U'ς', R"(\varsigma)"}, {U'σ', R"(\sigma)"}, {U'τ', R"(\tau)"},
      {U'υ', R"(\upsilon)"}, {U'φ', R"(\varphi)"}, {U'χ', R"(\chi)"}, {U'ψ', R"(\psi)"},
      {U'ω', R"(\omega)"}, {U'Γ', R"(\Gamma)"}, {U'Δ', R"(\Delta)"}, {U'Θ', R"(\Theta)"},
      {U'Λ', R"(\Lambda)"}, {U'Ξ', R"(\Xi)"}, {U'Π', R"(\Pi)"}, {U'Σ', R"(\Sigma)"},
      {U'Φ', R"(\Phi)"}, {U'Ψ', R"(\Psi)"}, {U'Ω', R"(\Omega)"}};
  return spellings;
}

const Spellings& accent_commands() {
  static const Spellings commands{
      {0x300, R"(\`)"}, {0x301, R"(\')"}, {0x302, R"(\^)"}, {0x303, R"(\~)"}, {0x304, R"(\=)"},
      {0x306, R"(\u)"}, {0x307, R"(\.)"}, {0x308, R"(\")"}, {0x30A, R"(\r)"}, {0x30B, R"(\H)"},
      {0x30C, R"(\v)"}, {0x323, R"(\d)"}, {0x327, R"(\c)"}, {0x328, R"(\UseTextAccent{T1}{\k})"}};
  return commands;
}
// clang-format on

/// The code points of one line, with accents composed onto their letters.
std::vector<utf8proc_int32_t> composed_letters(const std::string& line) {
  std::vector<utf8proc_int32_t> letters;
  const auto* bytes = reinterpret_cast<const utf8proc_uint8_t*>(line.c_str());
  for (std::size_t offset = 0; offset < line.size();) {
    offset += utf8proc_iterate(bytes + offset, -1, &letters.emplace_back());
  }
  letters.resize(utf8proc_normalize_utf32(
      letters.data(), static_cast<utf8proc_ssize_t>(letters.size()), UTF8PROC_COMPOSE));
  return letters;
}

std::string latex_letter(utf8proc_int32_t code) {
  if (const auto found = text_spellings().find(code); found != text_spellings().end()) {
    return std::string(found->second);
  }
  if (code < 0x80) {
    return {static_cast<char>(code)};
  }
  if (const auto found = math_spellings().find(code); found != math_spellings().end()) {
    return fmt::format("\\ensuremath{{{}}}", found->second);
  }
  std::array<utf8proc_int32_t, 4> parts{};
  int boundary = 0;
  const auto count =
      utf8proc_decompose_char(code, parts.data(), parts.size(), UTF8PROC_DECOMPOSE, &boundary);
  const auto accent = accent_commands().find(parts[1]);
  if (count == 2 && parts[0] < 0x80 && accent != accent_commands().end()) {
    return fmt::format("{}{{{}}}", accent->second, static_cast<char>(parts[0]));
  }
  return fmt::format("{{[}}U+{:04X}{{]}}\\allowbreak{{}}", code);
}

}  // namespace

std::string escape_latex(std::string_view text) {
  // TeX reads a line into a buffer of fixed size.
  constexpr std::size_t longest_line = 2000;
  std::string escaped;
  std::size_t line_start = 0;
  utf8proc_int32_t previous = 0;
  for (const utf8proc_int32_t code : composed_letters(one_line(text))) {
    if (escaped.size() - line_start > longest_line) {
      escaped += "%\n{}";
      line_start = escaped.size();
    }
    const bool ligature = code == previous && (code == '-' || code == ',' || code == '\'');
    escaped += ligature ? "{}" : "";
    escaped += latex_letter(code);
    previous = code;
  }
  return escaped;
}

}  // namespace relplan
