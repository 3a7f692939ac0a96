#include "runners/render/json/json.hpp"

#include <limits>

namespace relplan {

void to_json(Json& json, const Decimal& number) {
  if (number.is_whole() && number.abs() <= std::numeric_limits<std::int64_t>::max()) {
    json = number.to_int64();
  } else {
    json = number.to_double();
  }
}

std::string json_text(const Json& json) {
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace relplan
