product: Linear
signatures: [[ID, Estimate, Cycle Number]]
columns:
  id: ID
  title: Title
  priority: Priority
  team: Team
  effort: Estimate
  requires: Blocked by
  parent: Parent issue
  status: Status
  release: [Project Milestone, Milestone]
  labels: Labels
  attribute: [Project, Labels]
done: {Completed: "*", Canceled: "*", Archived: "*"}
short_rows: true  # The rows lack the header's last cell.
