#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "generator/files/file_io.hpp"
#include "generator/files/input_files.hpp"
#include "generator/files/ledger.hpp"

namespace relplan {

/// The files that keep a run out of its folders, gathered so that one refusal names them all.
struct FolderObstacles {
  std::vector<std::filesystem::path> inputs{};  ///< The run reads them.
  std::vector<std::filesystem::path> users{};   ///< Not relplan's, or edited since.

  void add(const FolderObstacles& more);
  /// Throws `Error` (bad input), with the way on, if there is any.
  void refuse() const;
};

using NameTest = std::function<bool(std::string_view name)>;

/// The files that one kind of run keeps in a folder. An empty test holds for no name.
struct FileSet {
  /// Recorded with each file. Unless `outdates` says otherwise, a commit deletes what an earlier
  /// one of the group wrote and it does not. With no group, nothing is deleted.
  std::string group{};
  std::function<bool(const Ledger::Entry&)> outdates{};
  /// The names that the run is known to write, for `obstacles_in`.
  NameTest writes{};

  /// A copy of a folder may lack the hidden ledger. If the file `marker` is not in the ledger but
  /// holds `signature`, each `member` is taken for ours. Since it may have been edited, it is set
  /// aside where one in the ledger would be deleted.
  std::string marker{};
  std::string signature{};
  NameTest member{};

  InputFiles inputs{};  ///< Never replaced, deleted or moved.
  /// Is told where files were set aside.
  std::function<void(std::string_view)> note{};
};

/// What would keep a run from committing that set. Writes nothing.
FolderObstacles obstacles_in(const std::filesystem::path& folder, const FileSet& set);

/// How staged files go in. What is *set aside* moves to a new subfolder, `earlier-N`.
struct Commit {
  std::string last{};  ///< Goes in last, to mark the set as whole.
  NameTest spares{};   ///< Outdated files that stay all the same.
  /// After long work, a user's file that is in the way or outdated is set aside, and no refusal.
  bool insists = false;
  /// Why all that is replaced or outdated is set aside; empty if it need not be.
  std::string keeps_earlier{};
  /// Called when nothing is left to write or refuse, before the first file moves.
  std::function<void()> before_moving{};
};

/// A folder that the user named with `-o`. Files are staged out of sight and moved in by
/// `commit()`, so a failure leaves the folder as it was. A hidden ledger holds the fingerprint of
/// each file that relplan wrote; any other file, or one edited since, is never replaced or deleted.
class OutputFolder {
 public:
  /// Creates the folder if need be, and clears the staging of killed runs. Throws now, before long
  /// work, if there are `obstacles_in` it.
  explicit OutputFolder(std::filesystem::path folder, FileSet set = {});

  const std::filesystem::path& path() const { return folder_; }
  const FileSet& file_set() const { return set_; }
  /// Each regular file put directly in here is part of the next commit.
  const std::filesystem::path& staging() const { return staging_->path(); }
  void write(std::string_view name, std::string_view content) const;

  /// Moves the staged files in, under a lock.
  void commit(const Commit& how = {}) const;
  /// The same for files that depend on what the folder holds: `prepare` runs under the lock too,
  /// and gives nothing to leave the folder as it is.
  void commit_after(const std::function<std::optional<Commit>()>& prepare) const;

 private:
  std::filesystem::path folder_;
  FileSet set_;
  std::optional<TemporaryFolder> staging_;
};

}  // namespace relplan
