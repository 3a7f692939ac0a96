// Kainjow parses the templates, and this file fills them. Kainjow's own filling needs a copy of all
// the data, with a hash table for each row, and knows no typed text.

#include "runners/render/document/mustache.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <kainjow/mustache.hpp>
#include <map>

#include "generator/diagnostics/error.hpp"
#include "generator/text/text.hpp"

namespace relplan {
namespace {

namespace kj = kainjow::mustache;
using TemplateNode = kj::component<std::string>;

[[noreturn]] void refuse_template(const Templates::File& file, std::size_t offset,
                                  const std::string& message) {
  const std::string_view before = std::string_view(file.text).substr(0, offset);
  throw InputError(fmt::format("{}:{}:{}: {}", file.origin,
                               std::count(before.begin(), before.end(), '\n') + 1,
                               before.size() - (before.rfind('\n') + 1) + 1, message));
}

/// Parsing costs more than filling, and a grid fills the same template for every cell.
const TemplateNode& parsed_template(const Templates::File& file) {
  thread_local std::map<std::string, TemplateNode> by_text;
  if (const auto known = by_text.find(file.text); known != by_text.end()) {
    return known->second;
  }
  if (file.text.ends_with("{{")) {
    refuse_template(file, file.text.size() - 2, "unclosed tag");
  }
  kj::context<std::string> nothing;
  kj::context_internal<std::string> context(nothing);
  TemplateNode root;
  std::string fault;
  const kj::parser<std::string> parser(file.text, context, root, fault);
  if (!fault.empty()) {
    // Kainjow's messages end in " at <offset>".
    const std::size_t place = fault.rfind(" at ");
    refuse_template(file, std::stoul(fault.substr(place + 4)),
                    ascii_lower(fault.substr(0, 1)) + one_line(fault.substr(1, place - 1)));
  }
  return by_text.emplace(file.text, std::move(root)).first->second;
}

/// Follows a dotted name.
const TemplateData* field_at(const TemplateData& data, std::string_view name) {
  const std::size_t dot = name.find('.');
  const TemplateData* field = data.field(name.substr(0, dot));
  return field == nullptr || dot == std::string_view::npos || dot + 1 == name.size()
             ? field
             : field_at(*field, name.substr(dot + 1));
}

struct TemplateFiller {
  std::string& output;
  std::vector<const TemplateData*> scopes;
  const std::function<std::string(const Text&)>& spell;
  std::map<std::string, const TemplateNode*> partials{};  ///< nullptr while it is being loaded.
  std::size_t line_start = output.size();
  bool line_has_section = false;

  /// Loads all that is included, so that a fault shows whatever the data.
  void load_partials(const Templates& templates, const Templates::File& file,
                     const TemplateNode& parent) {
    for (const TemplateNode& node : parent.children) {
      load_partials(templates, file, node);
      if (node.tag.type != kj::tag_type::partial) {
        continue;
      }
      if (const auto [entry, is_new] = partials.emplace(node.tag.name, nullptr); is_new) {
        const Templates::File partial = templates.get(node.tag.name);
        load_partials(templates, partial, parsed_template(partial));
        entry->second = &parsed_template(partial);
      } else if (entry->second == nullptr) {
        refuse_template(file, node.position, in_quotes(node.tag.name) + " includes itself");
      }
    }
  }

  const TemplateData* find(std::string_view name) const {
    const TemplateData* found = name == "." ? scopes.back() : nullptr;
    for (auto scope = scopes.rbegin(); found == nullptr && scope != scopes.rend(); ++scope) {
      found = field_at(**scope, name);
    }
    return found;
  }

  /// A line that holds only tags of sections leaves no line.
  void end_line(std::string_view line_break) {
    if (line_has_section && output.find_first_not_of(" \t", line_start) == std::string::npos) {
      output.resize(line_start);
    } else {
      output += line_break;
    }
    line_start = output.size();
    line_has_section = false;
  }

  void fill_section(const TemplateNode& section, const TemplateData& scope) {
    scopes.push_back(&scope);
    line_has_section = true;
    fill(section);
    line_has_section = true;
    scopes.pop_back();
  }

  void fill_tag(const TemplateNode& node, const TemplateData* data) {
    using enum kj::tag_type;
    const bool is_true = data != nullptr && data->is_true();
    if (node.tag.type == variable && is_true) {
      output += spell(data->text());
    } else if (node.tag.type == unescaped_variable && is_true) {
      for (const TextPiece& piece : data->text().pieces()) {
        output += piece.exact;
      }
    } else if (node.tag.type == section_begin && is_true && data->size() > 0) {
      for (std::size_t index = 0; index < data->size(); ++index) {
        fill_section(node, data->item(index));
      }
    } else if (node.tag.type == (is_true ? section_begin : section_begin_inverted)) {
      fill_section(node, data != nullptr ? *data : *scopes.back());
    }
  }

  void fill(const TemplateNode& parent) {
    for (const TemplateNode& node : parent.children) {
      if (node.is_newline()) {
        end_line(node.text);
      } else if (node.is_text()) {
        output += node.text;
      } else if (node.tag.type == kj::tag_type::partial) {
        fill(*partials.at(node.tag.name));
      } else {
        fill_tag(node, find(node.tag.name));
      }
    }
  }
};

}  // namespace

void append_template(std::string& output, const Templates& templates, std::string_view name,
                     std::vector<const TemplateData*> scopes,
                     const std::function<std::string(const Text&)>& spell) {
  const Templates::File file = templates.get(name);
  const TemplateNode& root = parsed_template(file);
  TemplateFiller filler{output, std::move(scopes), spell};
  filler.load_partials(templates, file, root);
  filler.fill(root);
  filler.end_line("");
}

std::string render_template(const Templates& templates, std::string_view name,
                            const TemplateData& data, Escape escape) {
  std::string output;
  append_template(output, templates, name, {&data},
                  [escape](const Text& text) { return escape(spelled(text)); });
  return output;
}

}  // namespace relplan
