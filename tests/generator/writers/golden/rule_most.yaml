teams: [{id: t, capacity: 10}]
requirements:
  - {id: a, revenue: 6, effort: 4}
  - {id: b, revenue: 2, effort: 8}
rules: [{id: few, at_most: 1, penalty: 1.5}]
