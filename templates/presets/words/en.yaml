# What people write in backlogs. Case, accents and punctuation do not count. Of the headers of a
# role, the likeliest comes first. docs/presets.md explains the keys.
headers:
  id: [id, issue key, key, iid, issue id, requirement id, story id, task id, ticket, ref, reference,
      identifier, code, "#", "no", nr, num, number, s no, sr no]
  title: [title, summary, name, feature, features, requirement, requirements, user story,
      user stories, story, stories, task, tasks, item, backlog item, initiative, idea, ideas,
      subject, topic, i want, i want to, deliverable, activity, description]
  revenue: [revenue, revenues, cost of delay, cod, business value, user business value, value,
      benefit, profit, customer value, value points, bv]
  maybe_revenue: [importance, impact, roi, return on investment, arr, mrr]
  priority: [priority, prio, moscow, severity, urgency, rank, ranking]
  effort: [effort, estimate, estimates, estimation, estimated, original estimate, time estimate,
      estimated time, estimated hours, estimated effort, est, loe, days, person days, man days,
      mandays, hours, hrs, man hours, person hours, person weeks, person months, workload]
  points: [story points, story point, storypoints, story point estimate, points, pts, sp, job size,
      size, t shirt size, t shirt, tshirt]
  maybe_effort: [cost, duration, complexity, time, weight, work, difficulty, weeks, months]
  total: [total, total effort, sum, total days]
  team: [team, squad, team name]
  team_name: [backend, back end, frontend, front end, api, web, mobile, ios, android, qa, design,
      ux, ui, devops, ops, dev, development, engineering, testing, data, platform, infra, team]
  status: [status, state, stage, progress, workflow]
  finished: [done, completed, complete, finished, closed, resolved, resolution, completed at,
      completed on, completed date, completion date, date completed, closed at, closedat, closed on,
      closed date, date closed, date done, done date, resolved at, resolved date, resolution date,
      archived, archived at, cancelled, canceled, shipped, "% done", "% complete", percent complete,
      is done]
  type: [type, issue type, work item type, item type]
  parent: [parent, parent id, parent task, parent issue]
  fixed: [fixed]
  requires: [requires, depends on, blocked by, dependencies, predecessors, dependency, depends,
      predecessor, prerequisites, prerequisite, deps]
  requires_any: [requires any, requires one of]
  required_by: [required by, blocks, blocking, successors, successor]
  excludes: [excludes, conflicts with]
  together: [together]
  release: [release, fix version, fix versions, target version, target release, milestone, version,
      quarter]
  labels: [labels, label, tags]
  attribute: [theme, epic, category, area, component, components, module, customer, customers,
      product, goal, type, labels, tags, risk]
  reach: [reach]
  impact: [impact]
  confidence: [confidence]
  cost_of_delay: [cost of delay, cod]
  time_criticality: [time criticality, time value, tc]
  risk_reduction: [rr oe, rroe, risk reduction, opportunity enablement]
  # Numbers that are neither an estimate, a value nor a team's work.
  other: [actual, actuals, spent, logged, remaining, score, rice, wsjf, ratio, votes, vote, sprint,
      iteration, week, month, day, year, date, start, end, due, order, row, count, comments,
      watchers, risk, factor, rate, budget, price, age, level, phase, reach, confidence, ease, page,
      created, updated, cumulative, per, "%", id, in status, cycle time, lead time]
finished: [done, closed, resolved, complete, completed, finished, fixed, verified, shipped,
    released, delivered, deployed, implemented, merged, live, in production, archived, cancelled,
    canceled, rejected, declined, dropped, abandoned, discarded, removed, withdrawn, obsolete,
    duplicate, invalid, won't do, won't fix, wontfix, will not do, not planned, can't reproduce,
    cannot reproduce, out of scope]
open: [open, new, to do, todo, backlog, not started, not done, planned, proposed, ready,
    selected for development, in progress, doing, active, started, ongoing, wip, in development,
    in review, review, code review, testing, in testing, qa, blocked, on hold, onhold, pending,
    waiting, triage, submitted, reopened, approved, committed, feedback, draft, idea,
    unresolved]
ticks: ["yes", "y", x, "true", 1, 100, "100%", ok]
either: [or]
nothing: [none, "no", nothing, nil, "null", n/a, na, not applicable, no dependencies, no dependency,
    0]
epics: [epic, initiative, phase, section, summary task]
points: [point, points, pt, pts, sp, story point, story points]
units:
  months: [mo, month, months]
  weeks: [w, wk, wks, week, weeks]
  days: [d, day, days, pd, md, mandays, person days, man days]
  hours: [h, hr, hrs, hour, hours, manhours]
  minutes: [min, mins, minute, minutes]
  seconds: [sec, secs, seconds]
  milliseconds: [ms, milliseconds]
priorities:
  20: [blocker, immediate, show stopper, showstopper, emergency, p0]
  13: [highest, very high, urgent, critical, must, must have, essential, massive, p1]
  8: [high, major, important, p2]
  5: [medium, med, mid, normal, moderate, should, should have, p3]
  2: [low, minor, could, could have, nice to have, optional, p4]
  1: [lowest, very low, trivial, minimal, no priority, none, not important, p5]
  0: [won't, won't have, will not have]
sizes:
  1: [xs, xxs, extra small, x small, tiny, trivial, very low]
  2: [s, small, low, easy]
  5: [m, medium, med, moderate]
  10: [l, large, high, big, hard]
  20: [xl, extra large, x large, very high, huge]
  40: [xxl]
