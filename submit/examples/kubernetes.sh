#!/usr/bin/env bash
# Runs the job on Kubernetes with its files on S3, from an image made with the Dockerfile here.
# Usage: kubernetes.sh k8s://https://HOST:PORT --medium s3a://FILE --sources s3a://PATH \
#          --output s3a://PATH [OPTION]...
set -euo pipefail
root=$(dirname "$0")/../..

settings=$(mktemp)
trap 'rm -f "$settings"' EXIT
cat "$root/conf/spark/kubernetes.conf" "$root/conf/spark/s3a.conf" >"$settings"

"${SPARK_HOME:?expected a Spark installation}/bin/spark-submit" \
  --master "${1:?expected k8s://URL}" --deploy-mode cluster --properties-file "$settings" \
  local:///opt/layered-fmm/layered-fmm-job.jar run "${@:2}"
