# Periods are written as 1w 2d 4h. Links are not exported, so parents need a column of your own.
product: YouTrack
signatures:
  - [Issue Id, Project, Summary, Reporter, Tags]
  - [Issue Id, Project, Summary, State]
columns:
  id: Issue Id
  title: Summary
  priority: Priority
  effort: [Estimation, Original estimation, Ideal days, Story points]
  parent: [Subtask of, Parent]
  status: [State, Stage]
  type: Type
  release: Fix versions
  labels: Tags
  attribute: [Type, Subsystem, Tags]
totals: Estimation
units: {days: Ideal days}
done: {Resolved: "*"}
exclude: {Type: Epic}
blanks: ["?", No estimation, No story points, No ideal days, No original estimation, Unscheduled]
