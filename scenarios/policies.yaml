# One quarter of a help desk product, planned by the company's own scores, policies and calendar.
version: 1
name: Help desk, first quarter
period: {start: 2027-01-04, end: 2027-03-31, holidays: [2027-03-26, 2027-03-29]}

teams:
  - {id: api, people: 3, days_off: 9, availability: 80%}      # a fifth goes to support
  - id: web
    members:
      - {name: lead, availability: 50%}
      - {name: senior, away: [{from: 2027-02-15, to: 2027-02-26}]}
      - {name: junior}

# Sales and support score each requirement from 0 to 10.
value: {sum: {sales: 3, support: 2}}

requirements:
  - {id: sso, title: Single sign-on, effort: {api: 34, web: 12}, requires: [audit],
     attributes: {theme: Enterprise, customers: [north, south], sales: 10, support: 3}}
  - {id: audit, title: Audit log, effort: {api: 16, web: 8},
     attributes: {theme: Enterprise, customers: [north], sales: 4, support: 2}}
  - {id: roles, title: Custom roles, effort: {api: 22, web: 24},
     attributes: {theme: Enterprise, customers: [south], sales: 7, support: 4}}
  - {id: lite, title: Simple report builder, effort: {api: 6, web: 18.5},
     attributes: {theme: Reports, sales: 4, support: 4}}
  - {id: full, title: Full report builder, effort: {api: 20, web: 46},
     attributes: {theme: Reports, sales: 8, support: 6}}
  - {id: export, title: Scheduled exports, effort: {api: 12, web: 6}, requires_any: [lite, full],
     attributes: {theme: Reports, customers: [north], sales: 5, support: 7}}
  - {id: chat, title: Live chat widget, effort: {api: 38, web: 36},
     attributes: {theme: Channels, sales: 9, support: 5}}
  - {id: macros, title: Reply macros, effort: {api: 8, web: 20},
     attributes: {theme: Channels, sales: 2, support: 10}}
  - {id: sla, title: Service level timers, effort: {api: 24, web: 16},
     attributes: {theme: Channels, customers: [south], sales: 6, support: 8}}
  - {id: upgrade, title: Upgrade the database, effort: {api: 21}, attributes: {theme: Debt}}
  - {id: tests, title: Mend the flaky tests, effort: {api: 5, web: 14},
     attributes: {theme: Debt, support: 1}}
  - {id: widgets, title: Retire the old widgets, effort: {web: 22},
     attributes: {theme: Debt, support: 2}}

rules:
  - {id: debt, title: A fifth of the work pays off debt,
     where: {theme: Debt}, measure: effort, at_least: 20%}
  - {id: one-builder, title: One report builder at most, of: [lite, full], at_most: 1}
  - {id: south, title: Two wishes of South, where: {customers: south}, at_least: 2, penalty: 10}
