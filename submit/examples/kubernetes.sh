#!/usr/bin/env bash
# Runs the job on Kubernetes with its files on S3, from an image made with the Dockerfile here.
# Usage: kubernetes.sh k8s://https://HOST:PORT --medium FILE --sources s3a://PATH \
#          --output s3a://PATH [OPTION]...
set -euo pipefail
root=$(dirname "$0")/../..
: "${SPARK_HOME:?expected a Spark installation with Kubernetes support}"

export FMM_CLUSTER_JAR=local:///opt/layered-fmm/layered-fmm-job.jar
exec "$root/submit/fmm" run --master "${1:?expected k8s://URL}" --deploy-mode cluster \
  --properties-file "$root/conf/spark/kubernetes.conf" \
  --properties-file "$root/conf/spark/s3a.conf" "${@:2}"
