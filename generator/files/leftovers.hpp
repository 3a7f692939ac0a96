#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace relplan {

// A killed run cannot remove its temporary folders, so each one's name says which process owns it.

/// Starts the name of a folder in which files wait to be moved into its parent.
inline constexpr std::string_view staging_prefix = ".relplan-staging-";

/// A folder that holds a file of this name was left on purpose.
inline constexpr std::string_view kept_marker = ".relplan-kept";

/// "<machine>-<process>-", to go between a temporary folder's prefix and its random ending.
std::string owner_tag();

/// Removes this user's folders of that prefix whose process has ended. Whether one of another
/// machine has ended cannot be known, so it is given a week. Never fails.
void remove_leftovers(const std::filesystem::path& parent, std::string_view prefix);

}  // namespace relplan
