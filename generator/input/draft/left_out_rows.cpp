#include "generator/input/draft/left_out_rows.hpp"

#include <cstddef>
#include <string>

#include "generator/text/matcher.hpp"

namespace relplan {

const TableAccount::LeftOutRow* left_out_by_title(std::string_view title,
                                                  const TableAccount* account) {
  if (account == nullptr || title.empty()) {
    return nullptr;
  }
  // Folding is slow, so in a huge table the later rows must match exactly.
  constexpr std::size_t most_folded = 5'000;
  const std::string key = folded(title);
  const TableAccount::LeftOutRow* alike = nullptr;
  for (std::size_t k = 0; k < account->left_out.size(); ++k) {
    const TableAccount::LeftOutRow& row = account->left_out[k];
    if (row.title == title) {
      return &row;
    }
    alike = alike == nullptr && k < most_folded && folded(row.title) == key ? &row : alike;
  }
  return alike;
}

}  // namespace relplan
