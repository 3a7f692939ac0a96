# Links and parents go by a task's name. Times are written as 16:00.
product: Asana
signatures: [[Task ID, Created At, Completed At, Name]]
columns:
  id: Task ID
  internal_id: Name
  title: Name
  priority: Priority
  effort: [Estimated time, Story Points]
  requires: Blocked By (Dependencies)
  required_by: Blocking (Dependencies)
  parent: Parent task
  status: Section/Column
  labels: Tags
  attribute: [Tags, Projects]
done: {Completed At: "*"}
