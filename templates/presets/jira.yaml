# Cloud and Data Center. A link is written on both of its issues, with a column for each link.
product: Jira
signatures:
  - [Issue key, Issue id]
  - [Issue key, Issue Type]
  - [Work item key, Summary]
columns:
  id: [Issue key, Work item key, Key]
  internal_id: [Issue id, Work item id]
  title: Summary
  revenue: [Business Value, Value]
  priority: Priority
  team: [Team Name, Team]
  effort: [Original estimate, Story Points, Story point estimate]
  requires: Inward issue link (Blocks)
  required_by: Outward issue link (Blocks)
  links: [Inward issue link, Outward issue link, Inward work item link, Outward work item link]
  parent: [Parent, Parent id, Parent key, Epic Link]
  status: Status
  status_category: Status Category
  resolution: Resolution
  type: [Issue Type, Work type]
  release: [Fix versions, Fix Version/s]
  labels: Labels
  attribute: [Issue Type, Work type, Components, Component/s, Labels, Parent summary]
spare_columns:
  effort: [Σ Original Estimate, Remaining Estimate]
  requires: Inward work item link (Blocks)
  required_by: Outward work item link (Blocks)
units:
  seconds: [Original estimate, Remaining Estimate, Σ Original Estimate, Σ Remaining Estimate]
loose_links: [Relates, Cloners, Duplicate]
done: {Status: [Done, Closed, Resolved], Resolved: "*"}
exclude: {Issue Type: [Epic, Initiative], Work type: [Epic, Initiative]}
