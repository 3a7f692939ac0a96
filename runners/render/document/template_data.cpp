#include "runners/render/document/template_data.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace relplan {

struct TemplateData::Parts {
  std::vector<Field> fields{};
  std::size_t count = 0;
  std::function<TemplateData(std::size_t)> make_item{};
};

TemplateData::TemplateData(Text text) : text_(std::move(text)), is_true_(!text_.empty()) {}

TemplateData::TemplateData(List items) : TemplateData(items.size(), {}) {
  parts_->make_item = [items = std::move(items)](std::size_t index) { return items[index]; };
}

TemplateData::TemplateData(std::size_t count, std::function<TemplateData(std::size_t)> make_item)
    : parts_(std::make_shared<Parts>(Parts{{}, count, std::move(make_item)})),
      is_true_(count > 0) {}

TemplateData::TemplateData(std::initializer_list<Field> fields)
    : parts_(std::make_shared<Parts>()) {
  parts_->fields.reserve(fields.size());
  for (const Field& field : fields) {
    parts_->fields.push_back({field.key, std::move(field.value)});
  }
}

TemplateData::TemplateData(const Json& json) : is_true_(json.is_object() || json == true) {
  if (json.is_object()) {
    parts_ = std::make_shared<Parts>();
    for (const auto& [key, value] : json.get_ref<const Json::object_t&>()) {
      parts_->fields.push_back({key, value});
    }
  } else if (json.is_array()) {
    *this = TemplateData(json.size(), [&json](std::size_t k) { return TemplateData(json[k]); });
  } else if (json.is_string()) {
    *this = json.get<std::string>();
  } else if (json.is_number()) {
    *this = json.is_number_float() ? fmt::to_string(json.get<double>()) : json.dump();
  }
}

const TemplateData* TemplateData::field(std::string_view key) const {
  if (!parts_) {
    return nullptr;
  }
  const auto found = std::ranges::find(parts_->fields, key, &Field::key);
  return found != parts_->fields.end() ? &found->value : nullptr;
}

std::size_t TemplateData::size() const { return parts_ ? parts_->count : 0; }

TemplateData TemplateData::item(std::size_t index) const { return parts_->make_item(index); }

bool TemplateData::has_cents() const {
  for (std::size_t index = 0; index < size(); ++index) {
    if (item(index).has_cents()) {
      return true;
    }
  }
  return parts_ ? std::ranges::any_of(parts_->fields, &TemplateData::has_cents, &Field::value)
                : text_.has_cents();
}

}  // namespace relplan
