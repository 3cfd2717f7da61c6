# shellcheck shell=bash disable=SC2154,SC2034
# Part of submit/fmm, whose variables it shares: builds or fetches what a run needs, once.

if [[ -n ${FMM_CACHE:-} ]]; then
  cache=$FMM_CACHE
  [[ $cache == /* ]] || cache=$PWD/$cache
elif [[ -w $root ]]; then
  cache=$root/.fmm
else
  cache=${XDG_CACHE_HOME:-$HOME/.cache}/layered-fmm
fi

# Usage: make_once PATH FUNCTION   Calls the function, which must make the path in one rename,
# unless the path exists. Runs that start together take turns.
make_once() {
  [[ ! -e $1 ]] || return 0
  local lock=$cache/lock holder
  mkdir -p "$cache"
  [[ -w $cache ]] || stop 1 "cannot write to $cache; set FMM_CACHE to another folder"
  until ln -s "$$" "$lock" 2>/dev/null; do
    if holder=$(readlink "$lock") && ! kill -0 "$holder" 2>/dev/null; then rm -f "$lock"; fi
    sleep 1
  done
  trap 'rm -f "$cache/lock"' EXIT
  trap 'exit 130' INT
  [[ -e $1 ]] || "$2"
  rm -f "$lock"
  trap - EXIT INT
}

maven() {
  command -v mvn >/dev/null || stop 1 "found no mvn; install Maven 3.8 or newer"
  if ! mvn --batch-mode --no-transfer-progress "$@" >"$cache/maven.log" 2>&1 </dev/null; then
    grep -m 20 'ERROR' "$cache/maven.log" >&2 || true
    stop 1 "Maven failed; its whole log is in $cache/maven.log"
  fi
}

checksum() {
  cksum | tr ' ' -
}

# Sets job_jar: the archive's, or one named after the sources that it was built from.
prepare_job_jar() {
  job_jar=$root/lib/layered-fmm-job.jar
  [[ ! -f $job_jar ]] || return 0
  job_jar=$cache/job-$(cd "$root" &&
    find pom.xml ./*/pom.xml ./*/src/main -path '*/main/python' -prune -o -type f -exec cksum {} + |
    LC_ALL=C sort | checksum).jar
  make_once "$job_jar" build_job_jar
}

build_job_jar() {
  echo "fmm: building the job jar" >&2
  # Maven leaves the classes and resources of deleted sources behind.
  rm -rf "$root"/*/target/launcher
  maven --file "$root/pom.xml" -Dquick -Dmaven.test.skip -Dassembly.skipAssembly \
    -Dbuild.folder=target/launcher package
  # Jobs that started from an earlier jar may still be running.
  find "$cache" -maxdepth 1 -name 'job-*.jar' -mtime +1 -exec rm {} +
  cp "$root/spark-job/target/launcher/layered-fmm-job.jar" "$job_jar.part"
  mv "$job_jar.part" "$job_jar"
}

# Sets SPARK_HOME to a folder of Spark's Maven jars, which is all that its launcher needs.
prepare_spark() {
  SPARK_HOME=$cache/spark-$(checksum <"$root/submit/spark-jars.xml")
  export SPARK_HOME SPARK_SCALA_VERSION=2.13
  make_once "$SPARK_HOME" fetch_spark
}

fetch_spark() {
  echo "fmm: fetching Spark's jars" >&2
  rm -rf "$SPARK_HOME.part"
  mkdir "$SPARK_HOME.part"
  cp "$root/submit/spark-jars.xml" "$SPARK_HOME.part/pom.xml"
  maven --file "$SPARK_HOME.part/pom.xml" dependency:copy-dependencies
  touch "$SPARK_HOME.part/RELEASE"
  mv "$SPARK_HOME.part" "$SPARK_HOME"
}

# Usage: prepare_class_archive ENGINE   Sets class_archive: the classes of a run, parsed and verified
# ahead of time for this JDK and folder. Only the core engine has the job jar on its class path.
prepare_class_archive() {
  local rehearsal=rehearse_$1
  class_archive=$SPARK_HOME/$1-$({
    ls -lL "$(command -v "$java")" && echo "$SPARK_HOME"
    if [[ $1 == core ]]; then ls -lL "$job_jar"; fi
  } | checksum).jsa
  make_once "$class_archive" record_class_archive
}

record_class_archive() {
  echo "fmm: recording classes for a faster start" >&2
  local scratch=$cache/rehearsal
  find "$SPARK_HOME" -maxdepth 1 -name 'core-*.jsa' -mtime +1 -exec rm {} +
  rm -rf "$scratch"
  mkdir "$scratch"
  echo 'units = normalized, omega = 1, interfaces = [0], layers = [{}, {epsilon = 2}]' >"$scratch/medium"
  (
    # A small run, which no site's settings may send to a cluster.
    unset SPARK_CONF_DIR HADOOP_CONF_DIR YARN_CONF_DIR SPARK_DIST_CLASSPATH
    bind_to_loopback
    cd "$scratch" || exit
    "$rehearsal" "-XX:ArchiveClassesAtExit=$class_archive.part"
  ) >"$cache/rehearsal.log" 2>&1 </dev/null || true
  rm -rf "$scratch"
  # The archive only saves time. The JVM passes over an empty one, and no run tries again.
  [[ -e $class_archive.part ]] || touch "$class_archive.part"
  mv "$class_archive.part" "$class_archive"
}

rehearse_spark() {
  (start_java '' generate --engine core --preset paper-2 --per-layer 20 --output sources)
  spark_submit "$(client_flags) \"$1\"" --master 'local[2]' "$(file_uri "$job_jar")" \
    run --medium medium --sources sources --tolerance 1e-2 --output fields
}

rehearse_core() {
  (start_java '' generate --engine core --preset paper-2 --per-layer 1000 --output sources.csv)
  start_java "$1" run --engine core --medium medium --sources sources.csv --output fields
}
