teams: [{id: t, capacity: 10}]
requirements:
  - {id: a, revenue: 6, effort: 4}
  - {id: b, revenue: 2, effort: 8}
rules: [{id: share, of: [b], measure: effort, at_least: 25%}]
