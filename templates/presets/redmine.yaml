# One column holds links of all kinds: "Blocked by #103, Related to #7".
product: Redmine
signatures:
  - ["#", Tracker, Subject]
  - ["#", Tracker, Status]
  - ["#", Subject, Related issues]
  - ["#", Subject, Total estimated time]
  - ["#", Subject, Status, Assignee, Updated]
columns:
  id: "#"
  title: Subject
  priority: Priority
  effort: [Estimated time, Story points]
  requires: Related issues
  required_by: Related issues
  parent: Parent task
  status: Status
  type: Tracker
  release: Target version
  attribute: [Tracker, Category]
spare_columns:
  effort: Total estimated time
totals: Total estimated time
link_words:
  requires: [Blocked by, Follows]
  required_by: [Blocks, Precedes]
loose_links: [Related to, Is duplicate of, Has duplicate, Duplicates, Duplicated by, Copied to,
    Copied from]
units: {hours: [Estimated time, Total estimated time]}
# The date under Closed stays when an issue is reopened, so only the status counts.
