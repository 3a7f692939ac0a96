description: GLPK's command-line solver
program: glpsol
install: apt install glpk-utils, or brew install glpk
version: {arguments: [--version], after: "LP/MIP Solver"}
model_format: mps
solution_format: glpsol
arguments:
  - --freemps
  - "{model}"
  - [--tmlim, "{whole_seconds}"]  # It refuses a fraction.
  - [--mipgap, "{gap}"]
  - [--pcost, --mir]  # Without them it can take minutes over a small model with transfers.
  - [-w, "{solution}"]
option: ["--{key}", "{value}"]
statistics:
  nodes: '^\+.*; ([0-9]+)\)$'  # Those that it is done with: all, unless it stopped early.
