teams: [{id: t, capacity: 10}]
requirements:
  - {id: a, revenue: 6, effort: 4, requires_any: [b, c]}
  - {id: b, revenue: 2, effort: 8}
  - {id: c, effort: 1}
