#pragma once

#include <string_view>

#include "generator/scenario/table_account.hpp"

namespace relplan {

/// The row that was left out and has this title, in any case. Null if there is none, or no account.
const TableAccount::LeftOutRow* left_out_by_title(std::string_view title,
                                                  const TableAccount* account);

}  // namespace relplan
