# A view's "Export view data". A draft has no URL, so the title is the id.
product: GitHub Projects
signatures:
  - [Title, URL, Assignees]
  - [Title, URL, Status, Labels]
  - [Title, URL, Status, Repository]
columns:
  id: Title
  internal_id: URL
  title: Title
  priority: Priority
  team: Team
  effort: [Estimate, Size]
  parent: Parent issue
  status: Status
  release: Milestone
  labels: Labels
  attribute: [Labels, Repository]
