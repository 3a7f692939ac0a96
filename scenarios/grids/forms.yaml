# Does the tight form help other solvers too? Twelve random instances, each in both forms on three
# solvers. docs/research.md reads the results.
name: The paper's form against the tight one
random: {teams: 5, efficiency: 0.7, dependencies: 0.2}
solver: {time_limit: 2}
grid:
  relaxation: true
  axes:
    random.requirements: [15, 30, 45]
    random.seed: {from: 1, to: 4}
    solver: [glpk, cbc, glpsol]
    form: [paper, tight]
