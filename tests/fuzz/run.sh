#!/usr/bin/env bash
# Usage: run.sh BUILD SECONDS. Runs each fuzzer on its seeds, and stops at the first finding.
set -euo pipefail
tests=$(cd "$(dirname "$0")/.." && pwd)
cd "$1"
seconds=$2

# fuzz_solution reads a solution, a zero byte and the log. Some solvers print their solution.
mkdir -p seeds/solution
for log in "$tests"/solver-samples/*/*.log; do
  solution=${log%.log}.sol
  [ -f "$solution" ] || solution=$log
  solver=$(basename "$(dirname "$log")")
  { cat "$solution"; printf '\0'; cat "$log"; } >"seeds/solution/$solver-$(basename "$log" .log)"
done

for source in "$tests"/fuzz/fuzz_*.cpp; do
  target=$(basename "$source" .cpp)
  case $target in
    fuzz_scenario) seeds=$tests/cases ;;
    fuzz_solution) seeds=seeds/solution ;;
    fuzz_table) seeds=$tests/tables ;;
    *) seeds=$tests/fuzz/seeds/${target#fuzz_} ;;
  esac
  # New inputs go to the first folder, so the seeds stay as they are.
  mkdir -p "corpus/$target"
  echo "== $target"
  "tests/$target" "corpus/$target" "$seeds" -max_total_time="$seconds" -max_len=8192 -timeout=60 \
    -verbosity=0 -print_final_stats=1 -artifact_prefix="$PWD/$target-"
done
