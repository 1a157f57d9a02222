#!/usr/bin/env bash
# Submits Fairwatt to a Spark cluster that has Delta Lake on its class path.
#
#   deploy/spark-submit.sh [SPARK-SUBMIT OPTION]... -- COMMAND [FAIRWATT ARGUMENT]...
#   deploy/spark-submit.sh --master yarn -- run --conf s3a://bucket/portfolio.conf --lake s3a://bucket/lake
#
# FAIRWATT_SPARK=4 takes the jar for Spark 4 in place of that for Spark 3.5 with Scala 2.12.
# FAIRWATT_JAR names another jar and SPARK_HOME the Spark installation. The exit status is the job's.
set -euo pipefail

options=()
while [[ $# -gt 0 && $1 != -- ]]; do
  options+=("$1")
  shift
done
if [[ $# -lt 2 ]]; then
  echo "Usage: $0 [SPARK-SUBMIT OPTION]... -- COMMAND [FAIRWATT ARGUMENT]..." >&2
  exit 2
fi
shift

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
name=fairwatt.jar profile=
if [[ ${FAIRWATT_SPARK:-} == 4 ]]; then name=fairwatt-spark4.jar profile=" -Pspark4"; fi
jar=${FAIRWATT_JAR:-$root/target/$name}
if [[ -z ${FAIRWATT_JAR:-} && -f $root/$name ]]; then
  jar=$root/$name
fi
if [[ $jar != *://* && ! -f $jar ]]; then
  echo "$jar does not exist. Build it with 'mvn package -Dquick$profile', or set FAIRWATT_JAR." >&2
  exit 2
fi

# The lake's logs are small, and Delta would read each in 50 tasks. Your own options come later, and win.
exec "${SPARK_HOME:+$SPARK_HOME/bin/}spark-submit" \
  --class io.fairwatt.cli.Main \
  --name fairwatt \
  --conf spark.sql.extensions=io.delta.sql.DeltaSparkSessionExtension \
  --conf spark.sql.catalog.spark_catalog=org.apache.spark.sql.delta.catalog.DeltaCatalog \
  --conf spark.databricks.delta.snapshotPartitions=1 \
  ${options[@]+"${options[@]}"} \
  "$jar" "$@"
