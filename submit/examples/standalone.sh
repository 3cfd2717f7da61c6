#!/usr/bin/env bash
# Runs the job on a standalone cluster, with the driver on this machine.
# Usage: standalone.sh spark://HOST:7077 --medium FILE --sources PATH --output PATH [OPTION]...
set -euo pipefail
root=$(dirname "$0")/../..

exec "$root/submit/fmm" run --master "${1:?expected spark://HOST:PORT}" \
  --properties-file "$root/conf/spark/standalone.conf" "${@:2}"
