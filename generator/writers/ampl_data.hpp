#pragma once

#include "generator/files/file_io.hpp"
#include "generator/writers/names.hpp"

namespace relplan::writers {

/// The data section for `templates/ampl/release.mod`, straight from the scenario.
void write_ampl_data(FileWriter& out, const Scenario& scenario, const Variant& variant,
                     const IdSpellings& ids, bool roadmap);

}  // namespace relplan::writers
