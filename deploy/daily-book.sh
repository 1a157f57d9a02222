#!/usr/bin/env bash
# A desk's morning: loads the new curves and hours, and then values the book.
#
#   deploy/daily-book.sh ROOT [SPARK-SUBMIT OPTION]...
#   deploy/daily-book.sh s3a://bucket/fairwatt --master yarn
#
# ROOT holds portfolio.conf, which names the files under `inputs` and `book.contracts`. It receives lake/ and out/DAY.
# Running this again on the same day repeats the steps that failed or whose inputs have changed. DAY names another day.
# ACCEPT=1 loads forwards and meter values that look like slips, once you have checked them.
set -euo pipefail

if [[ $# -lt 1 ]]; then
  echo "Usage: $0 ROOT [SPARK-SUBMIT OPTION]..." >&2
  exit 2
fi
root=${1%/}
shift
day=${DAY:-$(date +%F)}

for command in ingest book; do
  accept=
  if [[ $command == ingest && ${ACCEPT:-0} == 1 ]]; then
    accept=--accept
  fi
  "$(dirname "${BASH_SOURCE[0]}")/spark-submit.sh" "$@" -- "$command" \
    --conf "$root/portfolio.conf" --lake "$root/lake" --out "$root/out/$day" --set "run.id=$command-$day" $accept
done
