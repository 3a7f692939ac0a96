# The middle of May: the first quarter has shipped, and single sign-on is harder than we thought.
extends: roadmap.yaml
progress:
  date: 2027-05-14
  done: {Q1: [gdpr, index, search, suggest, dark], Q2: [audit]}
  remaining: {sso: {api: 40, web: 6}}
baseline:
  selected:               # or `result:` and the file of the announced roadmap
    Q1: [gdpr, index, search, suggest, dark]
    Q2: [audit, sso, roles, sla, dashboards]
    Q3: [scim, chat, macros, bi, a11y]
  change_cost: 5000
