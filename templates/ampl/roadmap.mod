# Release planning after van den Akker, Brinkkemper, Diepen and Versendaal, "Determination of the
# Next Release of a Software Product: an Approach using Integer Linear Programming" (2005), for a
# roadmap of several releases, which is not in that paper. Equation numbers are the paper's, whose
# rows hold for each release. The text is both AMPL and GNU MathProg.

param T integer, >= 1;
param ended integer, >= 0;                        # the releases up to this one are over
set RELEASES := 1..T;
set OPEN := ended+1..T;
set TEAMS;
set REQUIREMENTS;
set FIXED within REQUIREMENTS;
set DONE within REQUIREMENTS;
set SHIP_BY within REQUIREMENTS cross RELEASES;
set SHIP_IN within REQUIREMENTS cross RELEASES;
set NOT_BEFORE within REQUIREMENTS cross RELEASES;

param W {RELEASES} >= 0;                          # weight
param m {TEAMS, RELEASES} >= 0;                   # capacity, in person-days
param v {REQUIREMENTS, RELEASES};                 # revenue
param a {TEAMS, REQUIREMENTS} >= 0, default 0;    # effort, in person-days
param f {FIXED} binary;                           # 1 if fixed in, 0 if fixed out

# The capacity rows of release t sum the work and the days of the releases from start[t] to t.
param start {t in RELEASES} := {{#carry_over}}1{{/carry_over}}{{^carry_over}}t{{/carry_over}};

var shipped {REQUIREMENTS, RELEASES} binary;      # x[j,t]: j ships in release t or earlier
{{#dependencies}}

# Dependencies
set REQUIRES within REQUIREMENTS cross REQUIREMENTS;
set EXCLUDES within REQUIREMENTS cross REQUIREMENTS;
set TOGETHER within REQUIREMENTS cross REQUIREMENTS;
set AFTER within REQUIREMENTS cross REQUIREMENTS;
{{/dependencies}}
{{#requires_any}}
set CONDITIONS dimen 2;                           # a requirement, and a number
set ANY {CONDITIONS} within REQUIREMENTS;         # it needs one of these
{{/requires_any}}
{{#packages}}

# Packages, which the paper only sketches in section 4
set PACKAGES;
set P {PACKAGES} within REQUIREMENTS;
param b {PACKAGES};                               # bonus
param e {TEAMS, PACKAGES} default 0;              # added effort; may be negative
var complete {PACKAGES, RELEASES} binary;         # z[p,t]: complete by release t
{{/packages}}
{{#hiring}}

# Hiring, which the paper only sketches in section 4
set OFFERS within TEAMS;
set BUDGET;                                       # one amount, or none for no limit
param c {OFFERS};                                 # cost of a hired day
param beta {OFFERS} >= 0;                         # what a hired day is worth
param H {OFFERS} integer, >= 0;                   # most days on offer
var hire {i in OFFERS, OPEN} integer, >= 0, <= H[i];    # h[i]
{{/hiring}}
{{#deadline}}

# A later deadline, which the paper only sketches in section 4
param n {TEAMS, RELEASES} >= 0;                   # person-days that a day adds
param delta;                                      # cost of an extra day
param D integer, >= 0;                            # most extra days
var extra_days {OPEN} integer, >= 0, <= D;        # d
{{/deadline}}
{{#robust}}

# A reserve for overruns. Not in the paper: the budget of uncertainty of Bertsimas and Sim (2004).
param gamma integer, >= 0;                        # how many requirements overrun at once
param o {REQUIREMENTS} >= 0;                      # worst overrun, as a share of the effort
{{#pool}}
set RISKS := {j in REQUIREMENTS: gamma * o[j] * (sum {i in TEAMS} a[i,j]) > 0};
var threshold {RELEASES} >= 0;                    # w
var excess {RISKS, RELEASES} >= 0;                # q[j]
{{/pool}}
{{^pool}}
set RISKS := {i in TEAMS, j in REQUIREMENTS: gamma * o[j] * a[i,j] > 0};
param overruns {i in TEAMS} := min(gamma, sum {(i,j) in RISKS} 1);
var threshold {TEAMS, RELEASES} >= 0;             # w[i]
var excess {RISKS, RELEASES} >= 0;                # q[i,j]
{{/pool}}
{{/robust}}
{{#baseline}}

# A cost for each change from an earlier plan. Not in the paper.
set S within REQUIREMENTS cross RELEASES;         # the releases of that plan
param kappa;                                      # cost of a change

# All of S is charged as changed. Keeping a release earns that back; a new requirement costs.
param stability {j in REQUIREMENTS, t in RELEASES} :=
    if (j,t) in S then kappa else if exists {s in RELEASES} (j,s) in S then 0 else -kappa;
{{/baseline}}
{{#rules}}

# Rules, which are not in the paper. A limit is an amount or a share; the other is 0.
set RULES;
set CONCERNS within RULES cross REQUIREMENTS;
set LEAST within RULES;
set MOST within RULES;
set SOFT within RULES;
set SPANS within RULES cross (0..T);              # a rule and its release; 0 for the whole roadmap
param from_release {SPANS};
param to_release {SPANS};
param mu {RULES, REQUIREMENTS, RELEASES} default 0;    # the measure
param L {LEAST};
param lambda {LEAST};
param M {MOST};
param sigma {MOST};
param penalty {SOFT} >= 0;
var shortfall {(r,t) in SPANS: r in LEAST and r in SOFT} >= 0;    # f[r]
var surplus {(r,t) in SPANS: r in MOST and r in SOFT} >= 0;       # l[r]
{{/rules}}
{{#transfers}}

# Transfers
param efficiency >= 0, <= 1;
param alpha {TEAMS, TEAMS} >= 0, default efficiency;    # from, to; 0 forbids
param u > 0;                                      # days move in whole multiples of this
set MOVES := {i in TEAMS, k in TEAMS: i <> k and alpha[i,k] > 0};
var stay {TEAMS, RELEASES} >= 0;                  # y[i,i]
var move {MOVES, RELEASES} integer, >= 0;         # y[i,k] / u
{{/transfers}}

maximize roadmap_value:
    sum {j in REQUIREMENTS, t in RELEASES}
        (W[t] * v[j,t]{{#baseline}} + stability[j,t]{{/baseline}})
        * (shipped[j,t] - (if t > 1 then shipped[j,t-1] else 0))
{{#packages}}
    + sum {p in PACKAGES, t in RELEASES} W[t] * b[p]
        * (complete[p,t] - (if t > 1 then complete[p,t-1] else 0))
{{/packages}}
{{#hiring}}
    - sum {t in OPEN, i in OFFERS} W[t] * c[i] * hire[i,t]
{{/hiring}}
{{#deadline}}
    - sum {t in OPEN} W[t] * delta * extra_days[t]
{{/deadline}}
{{#baseline}}
    - kappa * card(S)
{{/baseline}}
{{#rules}}
    - sum {(r,t) in SPANS: r in LEAST and r in SOFT} penalty[r] * shortfall[r,t]
    - sum {(r,t) in SPANS: r in MOST and r in SOFT} penalty[r] * surplus[r,t]
{{/rules}}
    ;

subject to fixed {j in FIXED}: shipped[j,T] = f[j];
subject to order {j in REQUIREMENTS, t in 2..T}: shipped[j,t-1] <= shipped[j,t];
subject to ship_by {(j,t) in SHIP_BY}: shipped[j,t] = 1;
subject to ship_in {(j,t) in SHIP_IN}: shipped[j,t] - (if t > 1 then shipped[j,t-1] else 0) = 1;
subject to not_before {(j,t) in NOT_BEFORE: t > 1}: shipped[j,t-1] = 0;
subject to past {j in REQUIREMENTS diff DONE: ended > 0}: shipped[j,ended] = 0;
{{#dependencies}}

# Equation (5)
subject to requires {(j,k) in REQUIRES, t in RELEASES}: shipped[j,t] <= shipped[k,t];
subject to excludes {(j,k) in EXCLUDES}: shipped[j,T] + shipped[k,T] <= 1;
subject to together {(j,k) in TOGETHER, t in RELEASES}: shipped[j,t] = shipped[k,t];
subject to after {(j,k) in AFTER, t in RELEASES}:
    shipped[j,t] <= (if t > 1 then shipped[k,t-1] else 0);
{{/dependencies}}
{{#requires_any}}
subject to requires_any {(j,q) in CONDITIONS, t in RELEASES}:
    shipped[j,t] <= sum {k in ANY[j,q]} shipped[k,t];
{{/requires_any}}
{{#packages}}

# A package is complete exactly when all its requirements have shipped.
subject to package_needs {p in PACKAGES, j in P[p], t in RELEASES}: complete[p,t] <= shipped[j,t];
subject to package_follows {p in PACKAGES, t in RELEASES}:
    complete[p,t] >= sum {j in P[p]} shipped[j,t] - card(P[p]) + 1;
{{/packages}}
{{#hiring}}

subject to budget {B in BUDGET}: sum {t in OPEN, i in OFFERS} c[i] * hire[i,t] <= B;
{{/hiring}}
{{#robust}}

# With these rows, the reserve that is added to the work covers the gamma largest overruns.
{{#pool}}
subject to overrun {t in RELEASES, j in RISKS}:
    threshold[t] + excess[j,t] >= o[j] * (sum {i in TEAMS} a[i,j])
{{/pool}}
{{^pool}}
subject to overrun {t in RELEASES, (i,j) in RISKS}:
    threshold[i,t] + excess[i,j,t] >= o[j] * a[i,j]
{{/pool}}
        * (shipped[j,t] - (if start[t] > 1 then shipped[j,start[t]-1] else 0));
{{/robust}}
{{#rules}}

subject to rule_least {(r,t) in SPANS: r in LEAST}:
    sum {j in REQUIREMENTS, s in from_release[r,t]..to_release[r,t]}
        ((if (r,j) in CONCERNS then 1 else 0) - lambda[r]) * mu[r,j,s]
        * (shipped[j,s] - (if s > 1 then shipped[j,s-1] else 0))
    + (if r in SOFT then shortfall[r,t] else 0) >= L[r];
subject to rule_most {(r,t) in SPANS: r in MOST}:
    sum {j in REQUIREMENTS, s in from_release[r,t]..to_release[r,t]}
        ((if (r,j) in CONCERNS then 1 else 0) - sigma[r]) * mu[r,j,s]
        * (shipped[j,s] - (if s > 1 then shipped[j,s-1] else 0))
    - (if r in SOFT then surplus[r,t] else 0) <= M[r];
{{/rules}}

{{#pool}}
# Equation (1): the work that ships fits in the days of all teams together.
subject to pool {t in RELEASES}:
    sum {s in start[t]..t, i in TEAMS} (
{{/pool}}
{{#teams}}
# Equation (2): no team plans more work than it has days.
subject to capacity {t in RELEASES, i in TEAMS}:
    sum {s in start[t]..t} (
{{/teams}}
{{#transfers}}
# Equation (3): a team's work fits in the days it keeps and the days it borrows.
subject to work {t in RELEASES, i in TEAMS}:
    sum {s in start[t]..t} (
{{/transfers}}
        sum {j in REQUIREMENTS} a[i,j] * (shipped[j,s] - (if s > 1 then shipped[j,s-1] else 0))
{{#packages}}
        + sum {p in PACKAGES} e[i,p] * (complete[p,s] - (if s > 1 then complete[p,s-1] else 0))
{{/packages}}
{{#transfers}}
        - stay[i,s] - sum {(k,i) in MOVES} alpha[k,i] * u * move[k,i,s]
{{/transfers}}
{{^transfers}}
        - m[i,s]{{#deadline}} - (if s in OPEN then n[i,s] * extra_days[s] else 0){{/deadline}}
{{/transfers}}
{{#hiring}}
        - (if i in OFFERS and s in OPEN then beta[i] * hire[i,s] else 0)
{{/hiring}}
    )
{{#robust}}
{{#pool}}
    + min(gamma, card(RISKS)) * threshold[t] + sum {j in RISKS} excess[j,t]
{{/pool}}
{{^pool}}
    + overruns[i] * threshold[i,t] + sum {(i,j) in RISKS} excess[i,j,t]
{{/pool}}
{{/robust}}
    <= 0;
{{#transfers}}

# Equation (4): each of a team's own days is spent at home or in one other team.
subject to days {t in RELEASES, i in TEAMS}:
    stay[i,t] + sum {(i,k) in MOVES} u * move[i,k,t]
    = m[i,t]{{#deadline}} + (if t in OPEN then n[i,t] * extra_days[t] else 0){{/deadline}};
{{/transfers}}

end;
