#include "runners/report/folder/stored_json.hpp"

#include "generator/files/file_io.hpp"
#include "generator/files/ledger.hpp"

namespace relplan {

Json read_stored_json(const std::filesystem::path& file, int newest) {
  Json json = Json::parse(try_read_file(file).value_or(""), nullptr, false);
  if (!json.is_object() || !json["format"].is_number()) {
    return nullptr;
  }
  if (json["format"] > newest) {
    refuse_newer_format(file, json["format"].dump(), newest);
  }
  return json;
}

}  // namespace relplan
