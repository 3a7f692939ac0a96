# Three quarters of a help desk product. Revenue is in euros a year.
version: 1
name: Help desk, 2027
currency: EUR

releases:                 # a later release earns for less of the year
  - {id: Q1, start: 2027-01-04, end: 2027-03-31, holidays: [2027-03-26, 2027-03-29], weight: 1}
  - {id: Q2, start: 2027-04-01, end: 2027-06-30, weight: 0.75}
  - {id: Q3, start: 2027-07-01, end: 2027-09-30, weight: 0.5, teams: {api: {days_off: 30}}}

teams:
  - {id: api, people: 2.5, availability: 80%}
  - {id: web, people: 2, availability: 80%}

requirements: {file: backlog.csv, attributes: [theme]}

rules:
  - {id: variety, title: At most two enterprise features a quarter,
     where: {theme: Enterprise}, at_most: 2, each_release: true}
