description: COIN-OR SYMPHONY
program: symphony
install: apt install coinor-symphony
version: {arguments: [--version], after: "Version:"}
model_format: mps
spare_row: true  # Its presolve crashes when it leaves no row.
solution_format: symphony
solution_file: stdout
arguments:
  - [-F, "{model}"]
  - [-t, "{seconds}"]
  - [-g, "{gap_percent}"]
  - [-f, "{settings}"]
settings: ["{options}"]
option: "{key} {value}"
# When interrupted it asks what to do, and "e" makes it print its best plan.
input: [e]
statistics:
  nodes: '^Number of analyzed nodes: +([0-9]+)'
  root_bound: '^Lower Bound in Root: +([^ ]+)'
