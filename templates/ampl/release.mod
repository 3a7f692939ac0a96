# Release planning after van den Akker, Brinkkemper, Diepen and Versendaal, "Determination of the
# Next Release of a Software Product: an Approach using Integer Linear Programming" (2005).
# Equation numbers are that paper's. The text is both AMPL and GNU MathProg.

set TEAMS;
set REQUIREMENTS;
set FIXED within REQUIREMENTS;

param m {TEAMS} >= 0;                             # capacity, in person-days
param v {REQUIREMENTS};                           # revenue
param a {TEAMS, REQUIREMENTS} >= 0, default 0;    # effort, in person-days
param f {FIXED} binary;                           # 1 if fixed in, 0 if fixed out

var select {REQUIREMENTS} binary;                 # x[j]
{{#dependencies}}

# Dependencies
set REQUIRES within REQUIREMENTS cross REQUIREMENTS;
set EXCLUDES within REQUIREMENTS cross REQUIREMENTS;
set TOGETHER within REQUIREMENTS cross REQUIREMENTS;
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
var complete {PACKAGES} binary;                   # z[p]
{{/packages}}
{{#hiring}}

# Hiring, which the paper only sketches in section 4
set OFFERS within TEAMS;
set BUDGET;                                       # one amount, or none for no limit
param c {OFFERS};                                 # cost of a hired day
param beta {OFFERS} >= 0;                         # what a hired day is worth
param H {OFFERS} integer, >= 0;                   # most days on offer
var hire {i in OFFERS} integer, >= 0, <= H[i];    # h[i]
{{/hiring}}
{{#deadline}}

# A later deadline, which the paper only sketches in section 4
param n {TEAMS} >= 0;                             # people
param delta;                                      # cost of an extra day
param D integer, >= 0;                            # most extra days
var extra_days integer, >= 0, <= D;               # d
{{/deadline}}
{{#robust}}

# A reserve for overruns. Not in the paper: the budget of uncertainty of Bertsimas and Sim (2004).
param gamma integer, >= 0;                        # how many requirements overrun at once
param o {REQUIREMENTS} >= 0;                      # worst overrun, as a share of the effort
{{#pool}}
set RISKS := {j in REQUIREMENTS: gamma * o[j] * (sum {i in TEAMS} a[i,j]) > 0};
var threshold >= 0;                               # w
var excess {RISKS} >= 0;                          # q[j]
{{/pool}}
{{^pool}}
set RISKS := {i in TEAMS, j in REQUIREMENTS: gamma * o[j] * a[i,j] > 0};
param overruns {i in TEAMS} := min(gamma, sum {(i,j) in RISKS} 1);
var threshold {TEAMS} >= 0;                       # w[i]
var excess {RISKS} >= 0;                          # q[i,j]
{{/pool}}
{{/robust}}
{{#baseline}}

# A cost for each change from an earlier plan. Not in the paper.
set S within REQUIREMENTS;                        # selected in that plan
param kappa;                                      # cost of a change
{{/baseline}}
{{#rules}}

# Rules, which are not in the paper. A limit is an amount or a share; the other is 0.
set RULES;
set CONCERNS within RULES cross REQUIREMENTS;
set LEAST within RULES;
set MOST within RULES;
set SOFT within RULES;
param mu {RULES, REQUIREMENTS} default 0;         # the measure
param L {LEAST};
param lambda {LEAST};
param M {MOST};
param sigma {MOST};
param penalty {SOFT} >= 0;
var shortfall {LEAST inter SOFT} >= 0;            # f[r]
var surplus {MOST inter SOFT} >= 0;               # l[r]
{{/rules}}
{{#transfers}}

# Transfers
param efficiency >= 0, <= 1;
param alpha {TEAMS, TEAMS} >= 0, default efficiency;    # from, to; 0 forbids
param u > 0;                                      # days move in whole multiples of this
set MOVES := {i in TEAMS, k in TEAMS: i <> k and alpha[i,k] > 0};
var stay {TEAMS} >= 0;                            # y[i,i]
var move {MOVES} integer, >= 0;                   # y[i,k] / u
{{/transfers}}

maximize release_value:
    sum {j in REQUIREMENTS} v[j] * select[j]
{{#packages}}
    + sum {p in PACKAGES} b[p] * complete[p]
{{/packages}}
{{#hiring}}
    - sum {i in OFFERS} c[i] * hire[i]
{{/hiring}}
{{#deadline}}
    - delta * extra_days
{{/deadline}}
{{#baseline}}
    - kappa * sum {j in REQUIREMENTS} (if j in S then 1 - select[j] else select[j])
{{/baseline}}
{{#rules}}
    - sum {r in LEAST inter SOFT} penalty[r] * shortfall[r]
    - sum {r in MOST inter SOFT} penalty[r] * surplus[r]
{{/rules}}
    ;

subject to fixed {j in FIXED}: select[j] = f[j];
{{#dependencies}}

# Equation (5)
subject to requires {(j,k) in REQUIRES}: select[j] <= select[k];
subject to excludes {(j,k) in EXCLUDES}: select[j] + select[k] <= 1;
subject to together {(j,k) in TOGETHER}: select[j] = select[k];
{{/dependencies}}
{{#requires_any}}
subject to requires_any {(j,q) in CONDITIONS}: select[j] <= sum {k in ANY[j,q]} select[k];
{{/requires_any}}
{{#packages}}

# A package is complete exactly when all its requirements are selected.
subject to package_needs {p in PACKAGES, j in P[p]}: complete[p] <= select[j];
subject to package_follows {p in PACKAGES}:
    complete[p] >= sum {j in P[p]} select[j] - card(P[p]) + 1;
{{/packages}}
{{#hiring}}

subject to budget {B in BUDGET}: sum {i in OFFERS} c[i] * hire[i] <= B;
{{/hiring}}
{{#robust}}

# With these rows, the reserve that is added to the work covers the gamma largest overruns.
{{#pool}}
subject to overrun {j in RISKS}:
    threshold + excess[j] >= o[j] * (sum {i in TEAMS} a[i,j]) * select[j];
{{/pool}}
{{^pool}}
subject to overrun {(i,j) in RISKS}: threshold[i] + excess[i,j] >= o[j] * a[i,j] * select[j];
{{/pool}}
{{/robust}}
{{#rules}}

subject to rule_least {r in LEAST}:
    sum {j in REQUIREMENTS} ((if (r,j) in CONCERNS then 1 else 0) - lambda[r]) * mu[r,j] * select[j]
    + (if r in SOFT then shortfall[r] else 0) >= L[r];
subject to rule_most {r in MOST}:
    sum {j in REQUIREMENTS} ((if (r,j) in CONCERNS then 1 else 0) - sigma[r]) * mu[r,j] * select[j]
    - (if r in SOFT then surplus[r] else 0) <= M[r];
{{/rules}}

{{#pool}}
# Equation (1): all selected work fits in the days of all teams together.
subject to pool:
    sum {i in TEAMS, j in REQUIREMENTS} a[i,j] * select[j]
{{#packages}}
    + sum {i in TEAMS, p in PACKAGES} e[i,p] * complete[p]
{{/packages}}
{{#robust}}
    + min(gamma, card(RISKS)) * threshold + sum {j in RISKS} excess[j]
{{/robust}}
    <= sum {i in TEAMS} {{#deadline}}(m[i] + n[i] * extra_days){{/deadline}}{{^deadline}}m[i]{{/deadline}}
{{#hiring}}
    + sum {i in OFFERS} beta[i] * hire[i]
{{/hiring}}
    ;
{{/pool}}
{{^pool}}
{{#teams}}
# Equation (2): no team plans more work than it has days.
subject to capacity {i in TEAMS}:
{{/teams}}
{{#transfers}}
# Equation (3): a team's work fits in the days it keeps and the days it borrows.
subject to work {i in TEAMS}:
{{/transfers}}
    sum {j in REQUIREMENTS} a[i,j] * select[j]
{{#packages}}
    + sum {p in PACKAGES} e[i,p] * complete[p]
{{/packages}}
{{#robust}}
    + overruns[i] * threshold[i] + sum {(i,j) in RISKS} excess[i,j]
{{/robust}}
{{#teams}}
    <= m[i]{{#deadline}} + n[i] * extra_days{{/deadline}}
{{/teams}}
{{#transfers}}
    <= stay[i] + sum {(k,i) in MOVES} alpha[k,i] * u * move[k,i]
{{/transfers}}
{{#hiring}}
    + (if i in OFFERS then beta[i] * hire[i] else 0)
{{/hiring}}
    ;
{{/pool}}
{{#transfers}}

# Equation (4): each of a team's own days is spent at home or in one other team.
subject to days {i in TEAMS}:
    stay[i] + sum {(i,k) in MOVES} u * move[i,k] = m[i]{{#deadline}} + n[i] * extra_days{{/deadline}};
{{/transfers}}

end;
