# Only an accepted story is done: a finished or delivered one awaits its review, and a rejected one
# goes back to work. So the usual status words do not apply. A blocker is free text.
product: Pivotal Tracker
signatures:
  - [Id, Current State, Accepted at]
  - [Id, Current State, Estimate, Requested By]
columns:
  id: Id
  title: [Title, Story]
  priority: Priority
  effort: Estimate
  links: Blocker
  type: [Type, Story Type]
  labels: Labels
  attribute: [Type, Story Type, Labels]
done: {Current State: accepted, Accepted at: "*"}
exclude: {Type: [epic, release], Story Type: [epic, release]}
blanks: ["-1"]  # No estimate.
