description: SCIP
program: scip
install: brew install scip, or download it from scipopt.org
version: {arguments: [--version], after: SCIP version}
model_format: mps
solution_format: scip
fails_on: [unknown parameter, input error in file]  # It carries on without the setting.
arguments:
  - [-s, "{settings}"]
  - "{options}"
  - [-c, "read {model}", -c, optimize, -c, "write solution {solution}", -c, quit]
settings:
  - limits/time = {seconds}
  - limits/gap = {gap}
  - "{options}"
option: "{key} = {value}"
