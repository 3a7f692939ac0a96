#include "generator/files/output_folder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "generator/diagnostics/refusal.hpp"
#include "generator/files/file_lock.hpp"
#include "generator/files/leftovers.hpp"
#include "generator/text/text.hpp"

namespace relplan {
namespace {

namespace fs = std::filesystem;
using FileNames = std::set<std::string, std::less<>>;

std::string ledger_group(const FileSet& set) { return set.group.empty() ? "-" : set.group; }

bool is_outdated(const FileSet& set, const Ledger::Entry* entry) {
  return entry != nullptr && (set.outdates ? set.outdates(*entry) : entry->group == set.group);
}

std::string listed_paths(const std::vector<fs::path>& paths) {
  std::vector<std::string> names(paths.begin(), paths.end());
  std::sort(names.begin(), names.end());
  return listed(names);
}

FileNames names_in_folder(const fs::path& folder) {
  FileNames names;
  for (const fs::directory_entry& file : fs::directory_iterator(folder)) {
    names.insert(file.path().filename().string());
  }
  return names;
}

/// The folder's ledger, with the files that are taken for ours in a copy that lacks it.
Ledger ledger_with_presumed(const fs::path& folder, const FileSet& set) {
  Ledger ledger = Ledger::of(folder);
  if (!set.member || ledger.find(set.marker) != nullptr ||
      try_read_file(folder / set.marker).value_or("").find(set.signature) == std::string::npos) {
    return ledger;
  }
  for (const std::string& name : names_in_folder(folder)) {
    if (set.member(name) && ledger.find(name) == nullptr &&
        is_regular_file(symlink_status(folder / name))) {
      ledger.entries.push_back({name, std::string(Ledger::unverified), ledger_group(set)});
    }
  }
  return ledger;
}

/// One commit. All is decided and written before the first move, so that a refusal or a full disk
/// changes nothing.
class FolderChange {
 public:
  FolderChange(const OutputFolder& target, const Commit& how)
      : folder_(target.path()),
        staging_(target.staging()),
        set_(target.file_set()),
        how_(how),
        before_(ledger_with_presumed(folder_, set_)) {
    for (const std::string& name : names_in_folder(staging_)) {
      if (is_regular_file(staging_ / name)) {
        staged_.entries.push_back({name, file_fingerprint(staging_ / name), ledger_group(set_)});
        make_room(name, &staged_.entries.back());
      }
    }
    after_ = staged_;
    for (const Ledger::Entry& entry : before_.entries) {
      if (staged_.find(entry.name) != nullptr) {
        continue;
      }
      if (is_outdated(set_, &entry) && !(how_.spares && how_.spares(entry.name))) {
        make_room(entry.name, nullptr);
      } else {
        after_.entries.push_back(entry);
      }
    }
    obstacles_.refuse();
    if (presumed_differ_) {
      aside_.merge(presumed_);
    }
  }

  void apply() const {
    // While files move, the ledger owns both versions, so that a kill locks nobody out.
    Ledger during = staged_;
    during.entries.insert(during.entries.end(), before_.entries.begin(), before_.entries.end());
    const fs::path staged_after = staging_ / ".relplan-files-after";
    during.write(staging_ / ledger_name);
    if (!before_.entries.empty()) {
      after_.write(staged_after);
    }
    const fs::path earlier = aside_.empty() ? fs::path() : make_earlier_folder();
    if (how_.before_moving) {
      how_.before_moving();
    }

    fs::rename(staging_ / ledger_name, folder_ / ledger_name);
    const bool has_last = staged_.find(how_.last) != nullptr;
    if (has_last && !aside_.contains(how_.last)) {
      fs::remove(folder_ / how_.last);
    }
    for (const std::string& name : aside_) {
      std::error_code failure;
      fs::rename(folder_ / name, earlier / name, failure);
      if (failure && failure != std::errc::no_such_file_or_directory) {
        throw fs::filesystem_error("cannot set aside", folder_ / name, failure);
      }
    }
    for (const std::string& name : deleted_) {
      fs::remove(folder_ / name);
    }
    for (const Ledger::Entry& entry : staged_.entries) {
      if (entry.name != how_.last) {
        fs::rename(staging_ / entry.name, folder_ / entry.name);
      }
    }
    if (has_last) {
      fs::rename(staging_ / how_.last, folder_ / how_.last);
    }
    if (!before_.entries.empty()) {
      fs::rename(staged_after, folder_ / ledger_name);
    }
    if (!aside_.empty() && set_.note) {
      set_.note(note_on(earlier));
    }
  }

 private:
  /// Decides what becomes of the file that `successor` replaces, or that is outdated.
  void make_room(const std::string& name, const Ledger::Entry* successor) {
    const fs::path file = folder_ / name;
    const Ledger::State state = before_.state_of(file);
    if (state == Ledger::State::absent) {
      return;
    }
    const auto is_unchanged = [&] {
      return successor != nullptr && has_fingerprint(file, successor->fingerprint);
    };
    if (set_.inputs.contains(file)) {
      if (!is_unchanged()) {
        obstacles_.inputs.push_back(file);
      }
    } else if (!how_.keeps_earlier.empty()) {
      aside_.insert(name);
    } else if (state == Ledger::State::unverified) {
      presumed_.insert(name);
      presumed_differ_ = presumed_differ_ || !is_unchanged();
    } else if (state == Ledger::State::ours) {
      if (successor == nullptr) {
        deleted_.insert(name);
      }
    } else if (!is_unchanged()) {
      if (how_.insists) {
        aside_.insert(name);
      } else if (successor != nullptr) {
        obstacles_.users.push_back(file);
      }
    }
  }

  /// It has a ledger of its own, so that it is a folder like any other.
  fs::path make_earlier_folder() const {
    Ledger kept = before_;
    std::erase_if(kept.entries,
                  [&](const Ledger::Entry& entry) { return !aside_.contains(entry.name); });
    const fs::path staged = staging_ / ".relplan-files-earlier";
    kept.write(staged);
    for (int number = 1;; ++number) {
      fs::path earlier = folder_ / fmt::format("earlier-{}", number);
      if (!exists(symlink_status(earlier)) && create_directory(earlier)) {
        fs::rename(staged, earlier / ledger_name);
        return earlier;
      }
    }
  }

  std::string note_on(const fs::path& earlier) const {
    if (!how_.keeps_earlier.empty()) {
      return fmt::format("note: {} is kept in {}", how_.keeps_earlier, earlier.string());
    }
    return fmt::format(
        "note: moved {} to {}, since {}",
        listed(std::vector<std::string_view>(aside_.begin(), aside_.end())), earlier.string(),
        presumed_differ_ ? "without the folder's hidden files an edit cannot be ruled out"
                         : "relplan deletes only what it wrote itself");
  }

  const fs::path& folder_;
  const fs::path& staging_;
  const FileSet& set_;
  const Commit& how_;
  Ledger before_;
  Ledger staged_;
  Ledger after_;
  FolderObstacles obstacles_;
  FileNames deleted_;
  FileNames aside_;
  FileNames presumed_;
  bool presumed_differ_ = false;
};

}  // namespace

void FolderObstacles::add(const FolderObstacles& more) {
  inputs.insert(inputs.end(), more.inputs.begin(), more.inputs.end());
  users.insert(users.end(), more.users.begin(), more.users.end());
}

void FolderObstacles::refuse() const {
  std::string message;
  if (!inputs.empty()) {
    message = "this run reads " + listed_paths(inputs) +
              (inputs.size() == 1 ? ", and would replace it; read a copy"
                                  : ", and would replace them; read copies") +
              " from elsewhere, or choose another folder";
  }
  if (!users.empty()) {
    message +=
        (message.empty() ? "" : "\n") + listed_paths(users) +
        (users.size() == 1 ? " was not written by relplan, or was changed since; move it"
                           : " were not written by relplan, or were changed since; move them") +
        " away or choose another folder";
  }
  refuse_if(!message.empty(), message);
}

FolderObstacles obstacles_in(const fs::path& folder, const FileSet& set) {
  FolderObstacles found;
  if (std::error_code absent; !is_directory(folder, absent)) {
    return found;
  }
  const FileLock lock(folder);
  lock.lock();
  // In this order: a run that holds no lock puts a file in the ledger before it moves it in.
  const FileNames names = names_in_folder(folder);
  const Ledger ledger = ledger_with_presumed(folder, set);
  for (const std::string& name : names) {
    const bool written = set.writes && set.writes(name);
    if ((written || is_outdated(set, ledger.find(name))) && set.inputs.contains(folder / name)) {
      found.inputs.push_back(folder / name);
    } else if (written && ledger.state_of(folder / name) == Ledger::State::users) {
      found.users.push_back(folder / name);
    }
  }
  return found;
}

OutputFolder::OutputFolder(fs::path folder, FileSet set)
    : folder_(std::move(folder)), set_(std::move(set)) {
  std::error_code failure;
  fs::create_directories(folder_, failure);
  if (failure) {
    const bool misnamed = failure == std::errc::not_a_directory ||
                          failure == std::errc::file_exists || folder_.empty();
    throw Error(misnamed ? ExitCode::bad_input : ExitCode::system_failure,
                "cannot make the folder '" + folder_.string() + "': " + failure.message());
  }
  obstacles_in(folder_, set_).refuse();
  staging_.emplace(folder_, staging_prefix);
}

void OutputFolder::write(std::string_view name, std::string_view content) const {
  write_file(staging() / name, content);
}

void OutputFolder::commit(const Commit& how) const {
  commit_after([&] { return how; });
}

void OutputFolder::commit_after(const std::function<std::optional<Commit>()>& prepare) const {
  const FileLock lock(folder_);
  lock.lock();
  if (const std::optional<Commit> how = prepare()) {
    FolderChange(*this, *how).apply();
  }
}

}  // namespace relplan
