# A tree query spreads titles over a column for each level. Links are not exported.
product: Azure DevOps
signatures: [[ID, Work Item Type]]
columns:
  id: ID
  title: [Title, Title 1, Title 2, Title 3, Title 4, Title 5, Title 6, Title 7]
  levels: [Title 1, Title 2, Title 3, Title 4, Title 5, Title 6, Title 7]
  revenue: Business Value
  priority: Priority
  team: Area Path
  effort: [Effort, Story Points, Size]
  parent: Parent
  status: State
  type: Work Item Type
  release: Iteration Path
  labels: Tags
  attribute: [Work Item Type, Tags, Value Area]
spare_columns:
  effort: [Original Estimate, Remaining Work]
units: {hours: [Original Estimate, Remaining Work]}
done: {Closed Date: "*"}
exclude: {Work Item Type: [Epic, Feature]}
