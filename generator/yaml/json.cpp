#include <iterator>
#include <nlohmann/json.hpp>

#include "generator/text/text.hpp"
#include "generator/yaml/limits.hpp"
#include "generator/yaml/parse.hpp"
#include "generator/yaml/source_text.hpp"

namespace relplan {
namespace {

/// Lets us see how far the parser has read, since it reports no places.
struct JsonCursor {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  const char** at;

  reference operator*() const { return **at; }
  JsonCursor& operator++() {
    ++*at;
    return *this;
  }
  bool operator==(const JsonCursor& other) const { return *at == *other.at; }
};

/// A SAX handler of nlohmann-json.
class JsonNodes {
 public:
  explicit JsonNodes(SourceText& source) : source_(source), read_(source.text().data()) {}

  Node parse() && {
    const char* end = read_ + source_.text().size();
    nlohmann::json::sax_parse(JsonCursor{&read_}, JsonCursor{&end}, this);
    return std::move(open_.front().children.front());
  }

  bool null() { return add(Node::null(token())); }
  bool boolean(bool value) { return scalar(value ? "true" : "false"); }
  bool number_integer(std::int64_t value) { return scalar(std::to_string(value)); }
  bool number_unsigned(std::uint64_t value) { return scalar(std::to_string(value)); }
  bool number_float(double /*value*/, const std::string& text) { return scalar(text); }
  bool string(std::string& text) { return scalar(std::move(text), true); }
  static bool binary(nlohmann::json::binary_t& /*bytes*/) { return false; }
  bool start_object(std::size_t /*size*/) { return open(); }
  bool start_array(std::size_t /*size*/) { return open(); }
  bool end_object() { return close(Node::map); }
  bool end_array() { return close(Node::list); }

  bool key(std::string& text) {
    open_.back().key = std::move(text);
    open_.back().key_where = token();
    return true;
  }

  bool parse_error(std::size_t position, const std::string& /*token*/,
                   const std::exception& error) {
    std::string_view cause = error.what();
    cause.remove_prefix(cause.find(cause.find(": ") != std::string_view::npos ? ": " : "] ") + 2);
    fail_at(source_.locate(position - 1), "not valid JSON: " + shortened(one_line(cause), 160));
  }

 private:
  struct Container {
    Location where;
    std::vector<Node> children{};
    std::string key{};
    Location key_where{};
  };

  /// Where the token that was just read starts.
  Location token() {
    const std::size_t start = source_.text().find_first_not_of(" \t\n,:", token_end_);
    token_end_ = static_cast<std::size_t>(read_ - source_.text().data());
    return source_.locate(std::min(start, token_end_));
  }

  bool scalar(std::string text, bool is_string = false) {
    Node node = Node::scalar(std::move(text), token());
    node.is_json_text = is_string;
    return add(std::move(node));
  }

  bool add(Node node) {
    node.key = std::move(open_.back().key);
    node.key_where = open_.back().key_where;
    open_.back().children.push_back(std::move(node));
    return true;
  }

  bool open() {
    open_.push_back({token()});
    if (open_.size() > max_yaml_depth) {
      fail_at(open_.back().where, "nested more than {} deep", max_yaml_depth);
    }
    return true;
  }

  bool close(Node (*make)(std::vector<Node>, const Location&)) {
    token_end_ = static_cast<std::size_t>(read_ - source_.text().data());
    Node node = make(std::move(open_.back().children), open_.back().where);
    open_.pop_back();
    return add(std::move(node));
  }

  SourceText& source_;
  const char* read_;
  std::size_t token_end_ = 0;
  std::vector<Container> open_ = std::vector<Container>(1);
};

}  // namespace

Node parse_json(std::string bytes, const Source* source) {
  SourceText text(std::move(bytes), source);
  return JsonNodes(text).parse();
}

}  // namespace relplan
