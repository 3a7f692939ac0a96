#pragma once

#include <initializer_list>

#include "generator/scenario/variant.hpp"

namespace relplan {

/// The formulations and extensions for which a shortcut is known to be right. A shortcut reasons
/// about a scenario without solving its model, and so assumes the kinds of row that it was written
/// for. Name each one: what is added later then switches the shortcut off until it is declared.
class ShortcutScope {
 public:
  constexpr ShortcutScope(std::initializer_list<Formulation> formulations, ExtensionSet extensions)
      : extensions_(extensions) {
    for (const Formulation formulation : formulations) {
      formulations_ |= bit(formulation);
    }
  }

  bool covers(const Variant& variant) const {
    return (formulations_ & bit(variant.formulation)) != 0 &&
           variant.extensions.without(extensions_).empty();
  }

 private:
  static constexpr unsigned bit(Formulation formulation) {
    return 1U << static_cast<unsigned>(formulation);
  }

  unsigned formulations_ = 0;
  ExtensionSet extensions_;
};

}  // namespace relplan
