#!/usr/bin/env bash
# Usage: run.sh BUILD SECONDS [TARGET...]. Runs each fuzzer from its seeds, and fails if any has a
# finding. With 0 seconds it only replays the seeds.
set -euo pipefail
tests=$(cd "$(dirname "$0")/.." && pwd)
cd "$1"
seconds=$2
shift 2
[ $# -gt 0 ] || set -- "$tests"/fuzz/fuzz_*.cpp

# fuzz_solution reads a solution, a zero byte and the log. Some solvers print their solution.
write_solution_seeds() {
  mkdir -p "$1"
  for log in "$tests"/solver-samples/*/*.log; do
    solution=${log%.log}.sol
    [ -f "$solution" ] || solution=$log
    solver=$(basename "$(dirname "$log")")
    { cat "$solution"; printf '\0'; cat "$log"; } >"$1/$solver-$(basename "$log" .log)"
  done
}

failed=()
for name; do
  target=$(basename "$name" .cpp)
  seeds=("$tests/fuzz/seeds/${target#fuzz_}")
  [ -d "${seeds[0]}" ] || seeds=()
  case $target in
    fuzz_scenario) seeds+=("$tests/cases") ;;
    fuzz_solution) write_solution_seeds seeds/solution && seeds+=(seeds/solution) ;;
    fuzz_table) seeds+=("$tests/tables") ;;
    fuzz_workbook) seeds+=("$tests/tables/exports") ;;
  esac
  echo "== $target"
  if [ "$seconds" = 0 ]; then
    "tests/$target" "${seeds[@]}" || failed+=("$target")
  else
    # New inputs go to the first folder, so the seeds stay as they are.
    mkdir -p "corpus/$target"
    "tests/$target" "corpus/$target" "${seeds[@]}" -max_total_time="$seconds" -max_len=8192 \
      -timeout=60 -verbosity=0 -print_final_stats=1 -artifact_prefix="$PWD/$target-" ||
      failed+=("$target")
  fi
done
[ ${#failed[@]} = 0 ] || { echo "Findings in: ${failed[*]}" >&2; exit 1; }
