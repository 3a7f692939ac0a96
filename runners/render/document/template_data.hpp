#pragma once

#include <functional>
#include <memory>
#include <string_view>
#include <vector>

#include "runners/render/document/figures.hpp"
#include "runners/render/json/json.hpp"

namespace relplan {

/// What a template is filled from: a flag, a text, a list or an object. It never changes, so copies
/// share their lists and objects.
class TemplateData {
 public:
  struct Field;
  using List = std::vector<TemplateData>;

  TemplateData(bool flag = false) : is_true_(flag) {}
  TemplateData(Text text);
  TemplateData(const char* words) : TemplateData(Text(words)) {}
  TemplateData(std::string words) : TemplateData(Text(std::move(words))) {}
  TemplateData(std::string_view words) : TemplateData(Text(words)) {}
  template <std::integral Whole>
  TemplateData(Whole number) : TemplateData(std::to_string(number)) {}
  TemplateData(List items);
  TemplateData(const std::vector<Text>& items) : TemplateData(List(items.begin(), items.end())) {}
  /// A list whose items are made one at a time as they are read, so that they take no memory.
  TemplateData(std::size_t count, std::function<TemplateData(std::size_t)> make_item);
  TemplateData(std::initializer_list<Field> fields);
  /// The JSON must outlive this.
  TemplateData(const Json& json);

  /// All but false, an empty text and an empty list.
  bool is_true() const { return is_true_; }
  const Text& text() const { return text_; }
  /// Of an object; nullptr if there is none.
  const TemplateData* field(std::string_view key) const;
  /// Of a list; 0 for anything else.
  std::size_t size() const;
  TemplateData item(std::size_t index) const;
  /// Whether any text in it, at any depth, has money with cents.
  bool has_cents() const;

 private:
  struct Parts;
  Text text_;
  std::shared_ptr<Parts> parts_;
  bool is_true_ = true;
};

struct TemplateData::Field {
  std::string_view key;
  mutable TemplateData value;  ///< Mutable, so that it can be moved out of an initializer list.
};

/// The list of `make_item(entry)` for each entry.
template <typename Range, typename MakeItem>
TemplateData list_of(const Range& entries, const MakeItem& make_item) {
  TemplateData::List items;
  for (const auto& entry : entries) {
    items.push_back(make_item(entry));
  }
  return items;
}

}  // namespace relplan
