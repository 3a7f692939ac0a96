releases: [{id: Q1, days: 5, weight: 1}, {id: Q2, days: 5, weight: 0.5}]
teams: [{id: t, people: 2}]
requirements:
  - {id: a, revenue: 6, effort: 4, by: Q1}
  - {id: b, revenue: 2, effort: 8}
