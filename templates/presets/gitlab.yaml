# IID, the number that users see, was Issue ID before 18.4. Links are not exported.
product: GitLab
signatures: [[Title, Author Username, Time Estimate]]
columns:
  id: [IID, Issue ID]
  internal_id: ID
  title: Title
  effort: [Time Estimate, Weight]
  parent: Parent ID
  status: State
  type: Type
  release: Milestone
  labels: Labels
  attribute: [Labels, Epic Title]
units: {seconds: Time Estimate}
exclude: {Type: Epic}
