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

struct OpeningFact {
  std::string_view value;
  Location where;
};

/// The `key: value` comments after the signature: one per line, or in `.nl` between semicolons.
std::map<std::string_view, OpeningFact> opening_facts(std::string_view opening, Location where) {
  const std::size_t begin = opening.find(writers::signature);
  if (begin == std::string_view::npos) {
    fail_at(where,
            "this is not a model file from relplan: it lacks the opening comments that `relplan "
            "generate` writes");
  }
  where.line += std::ranges::count(opening.substr(0, begin), '\n');
  std::map<std::string_view, OpeningFact> facts;
  // A last piece with no end may be cut short, and is left out.
  for (std::size_t from = begin, end = 0;
       (end = opening.find_first_of(";\n", from)) != std::string_view::npos; from = end + 1) {
    std::string_view comment = opening.substr(from, end - from);
    comment.remove_prefix(std::min(comment.find_first_not_of("*\\# "), comment.size()));
    // Users' text starts with the scenario's name, and must not pass for a fact.
    if (comment.starts_with("scenario:")) {
      break;
    }
    if (const std::size_t colon = comment.find(':'); colon != std::string_view::npos) {
      facts.insert({comment.substr(0, colon), {trimmed(comment.substr(colon + 1)), where}});
    }
    where.line += opening[end] == '\n' ? 1 : 0;
  }
  return facts;
}

ExtensionSet parse_any_extensions(std::string_view names) {
  return parse_extensions(names, ExtensionSet::all());
}

}  // namespace

Provenance read_provenance(const std::filesystem::path& model_file) {
  const Location start{source_of_file(model_file.string())};
  const std::string opening = opening_of(model_file, start);
  auto facts = opening_facts(opening, start);
  const auto required = [&](std::string_view key, auto parse) {
    if (!facts.contains(key)) {
      fail_at(start, "the opening comments lack '{}'; generate the file again", key);
    }
    try {
      return parse(facts[key].value);
    } catch (const Error& error) {
      fail_at(facts[key].where, error.what());
    }
  };
  return {.format = required("format", parse_file_format),
          .variant = {required("formulation", parse_formulation),
                      required("extensions", parse_any_extensions)},
          .form = required("form", parse_form),
          .scenario_fingerprint = std::string(facts["fingerprint"].value)};
}

}  // namespace relplan
