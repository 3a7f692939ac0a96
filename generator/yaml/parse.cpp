#include "generator/yaml/parse.hpp"

#include <yaml-cpp/emitterstyle.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <istream>
#include <unordered_map>
#include <utility>

#include "generator/files/file_io.hpp"
#include "generator/text/text.hpp"
#include "generator/yaml/source_text.hpp"

namespace relplan {
namespace {

constexpr std::string_view unclosed_quote = "this quote is not closed";
constexpr std::string_view tab_indent = "this line is indented with a tab; use spaces";
constexpr std::string_view extra_content =
    "text after the end of the document: a second document, or a line indented less than the first";

class TextBuffer : public std::streambuf {
 public:
  explicit TextBuffer(std::string& text) {
    setg(text.data(), text.data(), text.data() + text.size());
  }
};

/// A value with the size that it would have if its aliases were written out.
struct Measured {
  Node node;
  std::size_t values = 1;
  std::size_t depth = 0;
};

using KeyLines = std::unordered_map<std::string_view, std::uint32_t>;

/// Reports a key that is there already.
void note_key(const Node& entry, KeyLines& line_of, Diagnostics& diagnostics) {
  if (const auto [first, added] = line_of.emplace(entry.key, entry.key_where.line); !added) {
    diagnostics.error(entry.key_where, "repeated key {}; it is first on line {}",
                      in_quotes(entry.key), first->second);
  }
}

/// Builds `Node`s from yaml-cpp's events. Its own tree is slow and large, and accepts repeated
/// keys and cycles.
class TreeBuilder : public YAML::EventHandler {
 public:
  TreeBuilder(SourceText& text, Diagnostics& diagnostics)
      : text_(text), diagnostics_(diagnostics) {}

  Node& root() { return root_; }
  std::size_t last_offset() const { return last_offset_; }
  /// The innermost `[` or `{` that is still open.
  std::optional<Location> open_bracket() const {
    return !open_.empty() && open_.back().flow ? std::optional(open_.back().where) : std::nullopt;
  }

  void OnDocumentStart(const YAML::Mark& mark) override {
    if (std::exchange(started_, true)) {
      extra_document_ = place(mark);
    }
  }
  void OnDocumentEnd() override {}

  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    if (extra_document_) {
      return;  // A `---` with nothing after it is harmless.
    }
    Node node;
    node.text = text_.null_spelling(mark.pos, expects_key());
    const bool left_out = node.text.empty() && !open_.empty() && open_.back().key;
    node.where = left_out ? open_.back().key->where : place(mark);
    attach({std::move(node)}, anchor);
  }

  void OnScalar(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                const std::string& value) override {
    refuse_extra_document();
    Node node = Node::scalar(value, place(mark));
    const bool plain = tag == "?";
    if (!plain) {
      if (text_.quote_runs_away(mark.pos, open_.empty() ? 0 : open_.back().least_indent)) {
        fail_at(node.where, unclosed_quote);
      }
      // yaml-cpp gives the escapes \_ and \N as single Latin-1 bytes.
      for (std::size_t done = 0;
           const auto invalid = find_invalid_utf8(std::string_view(node.text).substr(done));) {
        node.text.insert(done += *invalid, 1, '\xC2');
        done += 2;
      }
    }
    if (!open_.empty() && !open_.back().flow && text_.follows_tab_indent(mark.pos)) {
      fail_at({node.where.source, node.where.line, 1}, tab_indent);
    }
    if (expects_key()) {
      open_.back().merging = plain && value == "<<";
    }
    constexpr std::size_t bytes_per_value = 128;
    attach({std::move(node), 1 + value.size() / bytes_per_value}, anchor);
  }

  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const Location where = place(mark);
    const auto found = anchors_.find(anchor);
    if (found == anchors_.end()) {
      fail_at(where, "this alias is inside the value that it names");
    }
    const Measured& value = found->second;
    check_depth(value.depth, where);
    if ((aliased_values_ += value.values) > max_yaml_values) {
      fail_at(where, "aliases expand to more than {} values", max_yaml_values);
    }
    if (value.node.is_scalar()) {
      count_copies(value.values - 1, where);
    }
    attach(value, YAML::NullAnchor);
  }

  void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value style) override {
    open(false, mark, anchor, style);
  }
  void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value style) override {
    open(true, mark, anchor, style);
  }
  void OnSequenceEnd() override { close(); }
  void OnMapEnd() override { close(); }

  void refuse_extra_document() const {
    if (extra_document_) {
      fail_at(*extra_document_, extra_content);
    }
  }

 private:
  struct Collection {
    bool is_map = false;
    bool flow = false;
    Location where;
    YAML::anchor_t anchor = YAML::NullAnchor;
    std::size_t least_indent = 0;  ///< Of a line that continues one of its values.
    std::vector<Node> children{};
    std::vector<Node> merged{};
    std::optional<Node> key{};
    bool merging = false;
    std::size_t values = 1;
    std::size_t depth = 1;
  };

  void check_depth(std::size_t added, const Location& where) const {
    if (open_.size() + added > max_yaml_depth) {
      fail_at(where, "nested more than {} deep", max_yaml_depth);
    }
  }

  Location place(const YAML::Mark& mark) {
    last_offset_ = std::max(last_offset_, static_cast<std::size_t>(std::max(mark.pos, 0)));
    return text_.locate(last_offset_);
  }

  bool expects_key() const { return !open_.empty() && open_.back().is_map && !open_.back().key; }

  void count_copies(std::size_t count, const Location& where) {
    if ((copies_ += count) > max_yaml_copies) {
      fail_at(where, "aliases and merge keys copy more than {} values", max_yaml_copies);
    }
  }

  void open(bool is_map, const YAML::Mark& mark, YAML::anchor_t anchor,
            YAML::EmitterStyle::value style) {
    refuse_extra_document();
    const Location where = place(mark);
    check_depth(1, where);
    const bool flow = style == YAML::EmitterStyle::Flow;
    const std::size_t inherited = open_.empty() ? 0 : open_.back().least_indent;
    // A collection with an anchor is placed at the anchor, which says nothing of its indent.
    const bool indents = !flow && anchor == YAML::NullAnchor;
    open_.push_back({is_map, flow, where, anchor, indents ? where.column : inherited});
  }

  void close() {
    Collection done = std::move(open_.back());
    open_.pop_back();
    if (done.is_map) {
      settle_keys(done);
    }
    done.children.shrink_to_fit();
    attach({done.is_map ? Node::map(std::move(done.children), done.where)
                        : Node::list(std::move(done.children), done.where),
            done.values, done.depth},
           done.anchor);
  }

  /// Reports repeated keys, and adds the merged keys that the map does not have itself.
  void settle_keys(Collection& map) {
    KeyLines line_of;
    for (const Node& entry : map.children) {
      note_key(entry, line_of, diagnostics_);
    }
    std::vector<Node> inherited;
    for (const Node& source : map.merged) {
      count_copies(source.children().size(), map.where);
      for (const Node& entry : source.children()) {
        if (line_of.emplace(entry.key, entry.key_where.line).second) {
          inherited.push_back(entry);
        }
      }
    }
    map.children.insert(map.children.end(), inherited.begin(), inherited.end());
  }

  void merge(const Node& value, Collection& map) {
    for (const Node& source : value.items()) {
      if (source.is_map()) {
        map.merged.push_back(source);
      } else {
        diagnostics_.error(map.key->where, "'<<' takes a map or a list of maps");
      }
    }
  }

  void attach(Measured value, YAML::anchor_t anchor) {
    if (anchor != YAML::NullAnchor) {
      anchors_[anchor] = value;
    }
    if (open_.empty()) {
      root_ = std::move(value.node);
      return;
    }
    Collection& parent = open_.back();
    parent.values += value.values;
    parent.depth = std::max(parent.depth, value.depth + 1);
    if (!parent.is_map) {
      parent.children.push_back(std::move(value.node));
    } else if (!parent.key) {
      if (!value.node.has_text()) {
        fail_at(value.node.where, "a key must be a word or a quoted text");
      }
      parent.key = std::move(value.node);
    } else {
      if (std::exchange(parent.merging, false)) {
        merge(value.node, parent);
      } else {
        value.node.key = std::move(parent.key->text);
        value.node.key_where = parent.key->where;
        parent.children.push_back(std::move(value.node));
      }
      parent.key.reset();
    }
  }

  SourceText& text_;
  Diagnostics& diagnostics_;
  Node root_;
  std::vector<Collection> open_;
  std::unordered_map<YAML::anchor_t, Measured> anchors_;
  std::size_t aliased_values_ = 0;
  std::size_t copies_ = 0;
  std::size_t last_offset_ = 0;
  bool started_ = false;
  std::optional<Location> extra_document_;
};

[[noreturn]] void explain_syntax_error(const YAML::Exception& error, SourceText& text,
                                       const TreeBuilder& builder) {
  const std::size_t offset = error.mark.pos < 0 ? text.text().size() : error.mark.pos;
  if (const auto quote = text.find_open_quote(builder.last_offset(), offset)) {
    fail_at(text.locate(*quote), unclosed_quote);
  }
  const Location where = text.locate(offset);
  if (const auto tab = text.find_tab_indent(builder.last_offset(), offset)) {
    fail_at(text.locate(*tab), tab_indent);
  }
  const std::string& cause = error.msg;
  const auto bracket = builder.open_bracket();
  if (bracket && cause.ends_with("flow not found")) {
    fail_at(*bracket, "this bracket is not closed, or a comma is missing before line {}, column {}",
            where.line, where.column);
  }
  std::string hint;
  if (cause == "illegal map value") {
    hint = "; check the indentation, and quote a text that holds ': '";
  } else if (cause.ends_with(" not found")) {
    hint = "; check the indentation";
  }
  fail_at(where, "not valid YAML: " + one_line(cause) + hint);
}

void report_repeated_keys(const Node& node, Diagnostics& diagnostics) {
  KeyLines line_of;
  for (const Node& child : node.children()) {
    if (node.is_map()) {
      note_key(child, line_of, diagnostics);
    }
    report_repeated_keys(child, diagnostics);
  }
}

/// JSON is nearly YAML, but yaml-cpp is slow and refuses the escapes of characters past U+FFFF.
std::optional<Node> try_as_json(const std::string& bytes, const Source* source) {
  const std::size_t start = bytes.find_first_not_of(" \t\r\n\xEF\xBB\xBF");
  if (start == std::string::npos || bytes[start] != '{') {
    return std::nullopt;
  }
  try {
    return parse_json(bytes, source);
  } catch (const InputError&) {
    return std::nullopt;  // It may be YAML in braces.
  }
}

}  // namespace

Node parse_yaml(std::string bytes, const Source* source, Diagnostics& diagnostics) {
  SourceText text(std::move(bytes), source);
  TextBuffer buffer(text.text());
  std::istream stream(&buffer);
  TreeBuilder builder(text, diagnostics);
  builder.root().where = {source};
  try {
    YAML::Parser parser(stream);
    // Never a loop: on a stray comma yaml-cpp finds empty documents for ever.
    if (parser.HandleNextDocument(builder) && parser.HandleNextDocument(builder) && parser) {
      builder.refuse_extra_document();
    }
  } catch (const YAML::Exception& error) {
    explain_syntax_error(error, text, builder);
  }
  return std::move(builder.root());
}

Node parse_yaml_file(const std::filesystem::path& path, Diagnostics& diagnostics,
                     const std::optional<Location>& named_at) {
  std::string bytes = read_input_file(path, max_yaml_bytes, named_at);
  const Source* source = source_of_file(path.string());
  if (std::optional<Node> json = try_as_json(bytes, source)) {
    report_repeated_keys(*json, diagnostics);
    return std::move(*json);
  }
  return parse_yaml(std::move(bytes), source, diagnostics);
}

}  // namespace relplan
