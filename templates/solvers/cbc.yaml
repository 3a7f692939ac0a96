description: COIN-OR Branch and Cut
program: cbc
install: apt install coinor-cbc, or brew install cbc
version: {arguments: [-quit], after: "Version:"}
model_format: mps
solution_format: cbc
# It exits 0 after an option that it does not know, or a value that it does not take.
fails_on: [No match for, matches for, Unrecognized parameter, is illegal for, was provided for,
           Possible options for]
# cbc carries out its arguments in order.
arguments:
  - "{model}"
  - [-timeMode, elapsed, -seconds, "{seconds}"]
  - [-ratioGap, "{gap}", -allowableGap, "0"]
  # Preprocessing can lose the optimum, and reports "infeasible" when it runs out of time.
  - [-preprocess, "off"]
  - "{options}"
  - -solve
  - [-solution, "{solution}"]
  - [-saveSolution, "{solution}.bin"]  # The text has only 8 digits.
option: ["-{key}", "{value}"]
statistics:
  nodes: '^Enumerated nodes: +([0-9]+)'
  root_bound: '^Cuts at root node changed objective from [^ ]+ to ([^ ]+)'  # Six digits.
  seconds_to_best: '^Cbc00(04|12|16)I Integer solution .*\(([0-9.]+) seconds\)'
