#include <algorithm>
#include <cerrno>
#include <fstream>
#include <map>
#include <system_error>

#include "generator/diagnostics/diagnostics.hpp"
#include "generator/text/text.hpp"
#include "generator/writers/comments.hpp"
#include "generator/writers/model_file.hpp"

namespace relplan {
namespace {

/// The facts come first, so the rest of a huge file is never read.
std::string opening_of(const std::filesystem::path& path, const Location& start) {
  constexpr std::size_t opening_bytes = 4096;
  std::string opening(opening_bytes, '\0');
  std::ifstream file(path, std::ios::binary);
  file.read(opening.data(), opening_bytes);
  if (!file.is_open() || file.bad()) {
    fail_at(start, "cannot read the file: " + std::generic_category().message(errno));
  }
  opening.resize(file.gcount());
  return opening;
}

/// The `key: value` comments after the signature: one per line, or in `.nl` between semicolons.
class OpeningComments {
 public:
  OpeningComments(std::string_view opening, const Location& start) : start_(start) {
    const std::size_t begin = opening.find(writers::signature);
    if (begin == std::string_view::npos) {
      fail_at(start,
              "this is not a model file from relplan: it lacks the opening comments that `relplan "
              "generate` writes");
    }
    Location where = start;
    where.line += std::ranges::count(opening.substr(0, begin), '\n');
    // A last piece with no end may be cut short, and is left out.
    for (std::size_t from = begin, end = 0;
         (end = opening.find_first_of(";\n", from)) != std::string_view::npos; from = end + 1) {
      add(opening.substr(from, end - from), where);
      where.line += opening[end] == '\n' ? 1 : 0;
    }
  }

  std::string optional_text(std::string_view key) const {
    const auto found = facts_.find(key);
    return found == facts_.end() ? "" : found->second.value;
  }

  template <typename Parse>
  auto required(std::string_view key, Parse parse) const {
    const auto found = facts_.find(key);
    if (found == facts_.end()) {
      fail_at(start_, "the opening comments lack '{}'; generate the file again", key);
    }
    try {
      return parse(found->second.value);
    } catch (const Error& error) {
      fail_at(found->second.where, error.what());
    }
  }

 private:
  struct Entry {
    std::string value;
    Location where;
  };

  void add(std::string_view comment, const Location& where) {
    comment.remove_prefix(std::min(comment.find_first_not_of("*\\# "), comment.size()));
    const std::size_t colon = comment.find(':');
    // Users' text starts with the scenario's name, and must not pass for a fact.
    ended_ = ended_ || comment.starts_with("scenario:");
    if (colon != std::string_view::npos && !ended_) {
      facts_.emplace(comment.substr(0, colon),
                     Entry{std::string(trimmed(comment.substr(colon + 1))), where});
    }
  }

  Location start_;
  std::map<std::string, Entry, std::less<>> facts_;
  bool ended_ = false;
};

ExtensionSet parse_any_extensions(std::string_view names) {
  return parse_extensions(names, ExtensionSet::all());
}

}  // namespace

Provenance read_provenance(const std::filesystem::path& model_file) {
  const Location start{source_of_file(model_file.string())};
  const OpeningComments facts(opening_of(model_file, start), start);
  return {.format = facts.required("format", parse_file_format),
          .variant = {facts.required("formulation", parse_formulation),
                      facts.required("extensions", parse_any_extensions)},
          .form = facts.required("form", parse_form),
          .scenario_fingerprint = facts.optional_text("fingerprint")};
}

}  // namespace relplan
