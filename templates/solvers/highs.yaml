description: HiGHS
program: highs
install: brew install highs, or build it from github.com/ERGO-Code/HiGHS
version: {arguments: [--version], after: HiGHS}
model_format: mps
solution_format: highs
exit_codes: [0, 1]  # 1 is a warning, such as the time limit.
arguments:
  - "{model}"
  - [--time_limit, "{seconds}"]
  - [--options_file, "{settings}"]
  - [--solution_file, "{solution}"]
settings:
  - mip_rel_gap = {gap}  # Its own default is 0.0001.
  - mip_abs_gap = 0
  - "{options}"
option: "{key} = {value}"
statistics:
  nodes: '^  Nodes +([0-9]+)$'
  # Rows of its table: one with no node processed, and one whose letter marks a new plan.
  root_bound: '^ [A-Za-z ] +0 +0 +0 +0\.00% +([^ ]+) '
  seconds_to_best: '^ [A-Za-z] +[0-9].* ([0-9.]+)s$'
