# Does the tight form help other solvers too? Nine random instances, each in both forms on three
# solvers. docs/research.md reads the results.
name: The paper's form against the tight one
random: {teams: 8, efficiency: 0.7, dependencies: 0.2}
solver: {time_limit: 1}
grid:
  relaxation: true
  axes:
    random.requirements: [20, 40, 60]
    random.seed: {from: 1, to: 3}
    solver: [glpk, cbc, glpsol]
    form: [paper, tight]
