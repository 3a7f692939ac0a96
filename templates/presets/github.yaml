# The output of: gh issue list --json number,title,state,labels,milestone
product: GitHub
signatures:
  - [number, title, state]
  - [number, title, labels]
columns:
  id: number
  title: title
  status: [state, status]
  release: milestone
  labels: labels
  attribute: labels
exclude: {pull_request: "*"}  # The REST API lists pull requests among the issues.
