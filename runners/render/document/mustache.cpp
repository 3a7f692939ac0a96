#include "runners/render/document/mustache.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <kainjow/mustache.hpp>
#include <map>
#include <vector>

#include "generator/diagnostics/error.hpp"
#include "generator/text/text.hpp"

namespace relplan {
namespace {

namespace kj = kainjow::mustache;

kj::data template_data(const Json& json) {
  if (json.is_object()) {
    kj::data object;
    for (auto entry = json.begin(); entry != json.end(); ++entry) {
      object[entry.key()] = template_data(entry.value());
    }
    return object;
  }
  if (json.is_array()) {
    kj::data list(kj::data::type::list);
    // Kainjow's own push_back copies each item, and all of them again as the list grows.
    auto& items = const_cast<kj::list&>(list.list_value());
    items.reserve(json.size());
    for (const Json& item : json) {
      items.push_back(template_data(item));
    }
    return list;
  }
  if (json.is_string()) {
    const auto& text = json.get_ref<const std::string&>();
    return text.empty() ? kj::data(false) : kj::data(text);
  }
  if (json.is_number()) {
    return json.is_number_float() ? fmt::to_string(json.get<double>()) : json.dump();
  }
  return json.is_boolean() && json.get<bool>();
}

[[noreturn]] void refuse_template(const Templates::File& file, std::size_t offset,
                                  const std::string& message) {
  const std::string_view before = std::string_view(file.text).substr(0, offset);
  throw InputError(fmt::format("{}:{}:{}: {}", file.origin,
                               std::count(before.begin(), before.end(), '\n') + 1,
                               before.size() - (before.rfind('\n') + 1) + 1, message));
}

struct Inclusion {
  std::string name;
  std::size_t offset = 0;
};

std::vector<Inclusion> inclusions_of(const Templates::File& file) {
  using Component = kj::component<std::string>;
  std::vector<Inclusion> inclusions;
  if (file.text.find("{{>") == std::string::npos && file.text.find("{{=") == std::string::npos &&
      file.text.find("{{ ") == std::string::npos) {
    return inclusions;
  }
  kj::context<std::string> nothing;
  kj::context_internal<std::string> context(nothing);
  Component root;
  std::string fault;
  const kj::parser<std::string> parser(file.text, context, root, fault);
  root.walk_children([&](const Component& part) {
    if (part.tag.type == kj::tag_type::partial) {
      inclusions.push_back({part.tag.name, part.position});
    }
    return Component::walk_control::walk;
  });
  return inclusions;
}

struct ParsedTemplate {
  kj::mustache engine;
  std::vector<Inclusion> inclusions;
};

/// Parsing costs more than filling, and a grid fills the same template for every cell.
ParsedTemplate& parsed_template(const Templates::File& file) {
  thread_local std::map<std::string, ParsedTemplate> by_text;
  if (const auto known = by_text.find(file.text); known != by_text.end()) {
    return known->second;
  }
  if (file.text.ends_with("{{")) {
    refuse_template(file, file.text.size() - 2, "unclosed tag");
  }
  kj::mustache engine(file.text);
  if (!engine.is_valid()) {
    // Kainjow's messages end in " at <offset>".
    const std::string& fault = engine.error_message();
    const std::size_t place = fault.rfind(" at ");
    refuse_template(file, std::stoul(fault.substr(place + 4)),
                    ascii_lower(fault.substr(0, 1)) + one_line(fault.substr(1, place - 1)));
  }
  return by_text.emplace(file.text, ParsedTemplate{std::move(engine), inclusions_of(file)})
      .first->second;
}

/// Looks up partials among the templates, so that users' data is never taken for one.
class TemplateContext : public kj::context<std::string> {
 public:
  TemplateContext(const Templates& templates, const Templates::File& file, const kj::data& data)
      : kj::context<std::string>(&data), templates_(templates) {
    load_inclusions(file);
  }

  const kj::data* get_partial(const std::string& name) const override {
    const auto found = partials_.find(name);
    return found == partials_.end() ? nullptr : &found->second;
  }

 private:
  void load_inclusions(const Templates::File& file) {
    for (const Inclusion& inclusion : parsed_template(file).inclusions) {
      if (std::find(loading_.begin(), loading_.end(), inclusion.name) != loading_.end()) {
        refuse_template(file, inclusion.offset, in_quotes(inclusion.name) + " includes itself");
      }
      if (!partials_.contains(inclusion.name)) {
        const Templates::File partial = templates_.get(inclusion.name);
        loading_.push_back(inclusion.name);
        load_inclusions(partial);
        loading_.pop_back();
        partials_.emplace(inclusion.name, partial.text);
      }
    }
  }

  const Templates& templates_;
  std::vector<std::string> loading_;
  std::map<std::string, kj::data> partials_;
};

}  // namespace

std::string render_template(const Templates& templates, std::string_view name, const Json& data,
                            Escape escape) {
  const Templates::File file = templates.get(name);
  const kj::data values = template_data(data);
  TemplateContext context(templates, file, values);
  kj::mustache& engine = parsed_template(file).engine;
  engine.set_custom_escape(escape);
  return engine.render(context);
}

}  // namespace relplan
