#include "generator/model/linear_model.hpp"

namespace relplan {

Variable LinearModel::add_column(const Column& column) {
  columns.push_back(column);
  return {static_cast<std::uint32_t>(columns.size() - 1)};
}

void LinearModel::add_row(const Family& family, const Subjects& about, const Location& where,
                          Relation relation) {
  relation.difference.normalise();
  rows.push_back({.family = &family,
                  .about = about,
                  .where = where,
                  .sense = relation.sense,
                  .terms = std::move(relation.difference.terms),
                  .bound = -relation.difference.constant});
}

}  // namespace relplan
