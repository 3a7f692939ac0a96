# The export of a workspace, and that of a view. Priority 1 is the highest.
product: ClickUp
signatures:
  - [Task ID, Task Name, Status, List Name]
  - [Task ID, Task Name, Status, Date Created]
  - [Task ID, Task Name, Status, Time Estimated]
columns:
  id: Task ID
  title: Task Name
  priority: Priority
  effort: [Time Estimated, Time Estimate, Sprint Points, Points Estimate, Points]
  parent: Parent ID
  status: Status
  labels: Tags
  attribute: [List Name, Tags]
units: {milliseconds: [Time Estimated, Time Estimate]}
done: {Date Done: "*", Date Closed: "*"}
blanks: ["null", "[]", NaN]
