# The output of: gh issue list --limit 1000 --json number,title,state,labels,milestone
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
cut_off:
  rows: 30
  advice: "'gh issue list' stops at 30 issues unless it is given more, as in '--limit 1000'"
exclude: {pull_request: "*"}  # The REST API lists pull requests among the issues.
