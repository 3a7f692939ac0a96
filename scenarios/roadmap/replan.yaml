# The middle of May: the first quarter has shipped, and suggested replies are harder than we thought.
extends: roadmap.yaml
progress:
  date: 2027-05-14
  done: {Q1: [gdpr, audit, sso, sla, dashboards], Q2: [index]}
  remaining: {suggest: {api: 60, web: 12}}
baseline:
  selected:               # or `result:` and the file of the announced roadmap
    Q1: [gdpr, audit, sso, sla, dashboards]
    Q2: [roles, index, search, suggest, a11y]
    Q3: [scim, chat, macros, bi, dark]
  change_cost: 5000
