# A relplan scenario. Put in your own figures, then run: relplan solve scenario.yaml
version: 1
name: Next release
period: {days: 40}               # working days until the release

teams:
  - {id: api, people: 2}         # capacity = people x days
  - {id: web, people: 1}         # or person-days outright: capacity: 40

requirements:                    # revenue in any one unit; effort in person-days
  - id: audit
    title: Audit log
    revenue: 20
    effort: {api: 20}
  - id: sso
    title: Single sign-on
    revenue: 120
    effort: {api: 45, web: 10}
    requires: [audit]            # also: excludes, together, and fixed: in | out
  - id: search
    title: Full-text search
    revenue: 70
    effort: {api: 30, web: 15}
  - id: dark
    title: Dark mode
    revenue: 35
    effort: {web: 25}

# Take the # off what applies to you.
# transfers: {efficiency: 0.7}   # teams may lend days; a lent day does 70% of a day's work
# packages:
#   - {id: enterprise, requirements: [sso, audit], bonus: 40}
# hiring:
#   budget: 60
#   offers: [{team: api, cost_per_day: 2, max_days: 20}]
# deadline: {max_extra_days: 10, cost_per_day: 5}   # for teams with `people`
