#!/usr/bin/env bash
# Runs the job on YARN, with the driver in the cluster. The medium file may be a local one.
# Usage: yarn.sh --medium FILE --sources hdfs:///PATH --output hdfs:///PATH [OPTION]...
set -euo pipefail
root=$(dirname "$0")/../..
: "${SPARK_HOME:?expected a Spark installation with YARN support}"
: "${HADOOP_CONF_DIR:?expected the folder with yarn-site.xml}"

exec "$root/submit/fmm" run --master yarn --deploy-mode cluster \
  --properties-file "$root/conf/spark/yarn.conf" "$@"
