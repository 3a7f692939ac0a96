#pragma once

#include <array>
#include <cstdint>
#include <initializer_list>
#include <string_view>
#include <vector>

namespace relplan {

enum class Formulation : std::uint8_t { pool, teams, transfers };
enum class Extension : std::uint8_t {
  dependencies,
  packages,
  hiring,
  deadline,
  robust,
  baseline,
  rules
};
enum class Form : std::uint8_t { paper, tight };

// In the order of the enumerators.
inline constexpr std::array<std::string_view, 3> formulation_names{"pool", "teams", "transfers"};
inline constexpr std::array<std::string_view, 7> extension_names{
    "dependencies", "packages", "hiring", "deadline", "robust", "baseline", "rules"};
inline constexpr std::array<std::string_view, 2> form_names{"paper", "tight"};

std::string_view name_of(Formulation formulation);
std::string_view name_of(Extension extension);
std::string_view name_of(Form form);

class ExtensionSet {
 public:
  constexpr ExtensionSet() = default;
  constexpr ExtensionSet(std::initializer_list<Extension> extensions) {
    for (const Extension extension : extensions) {
      add(extension);
    }
  }

  static ExtensionSet all() { return ExtensionSet((1U << extension_names.size()) - 1); }

  bool has(Extension extension) const { return (bits_ & bit(extension)) != 0; }
  bool empty() const { return bits_ == 0; }
  constexpr void add(Extension extension) { bits_ |= bit(extension); }
  void remove(Extension extension) { bits_ &= ~bit(extension); }
  ExtensionSet without(ExtensionSet others) const { return ExtensionSet(bits_ & ~others.bits_); }
  std::vector<Extension> members() const;
  std::vector<std::string_view> names() const;
  friend bool operator==(ExtensionSet, ExtensionSet) = default;

 private:
  explicit ExtensionSet(unsigned bits) : bits_(bits) {}
  static constexpr unsigned bit(Extension extension) {
    return 1U << static_cast<unsigned>(extension);
  }
  unsigned bits_ = 0;
};

/// Which of a scenario's statements apply. The extensions are among those that it has data for.
struct Variant {
  Formulation formulation = Formulation::teams;
  ExtensionSet extensions;

  bool has(Extension extension) const { return extensions.has(extension); }
  friend bool operator==(const Variant&, const Variant&) = default;
};

// These throw `Error` (bad input), with a suggestion, for a name that they do not know.
Formulation parse_formulation(std::string_view name);
Form parse_form(std::string_view name);
/// Reads `none`, `all` or a list with commas, and keeps those that are `available`.
ExtensionSet parse_extensions(std::string_view names, ExtensionSet available);

}  // namespace relplan
