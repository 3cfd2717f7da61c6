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
  [[ -w $cache ]] || fail "cannot write to $cache; set FMM_CACHE to another folder"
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
  command -v mvn >/dev/null || fail "found no mvn; install Maven 3.8 or newer"
  if ! mvn --batch-mode --no-transfer-progress "$@" >"$cache/maven.log" 2>&1 </dev/null; then
    grep -m 20 'ERROR' "$cache/maven.log" >&2 || true
    fail "Maven failed; its whole log is in $cache/maven.log"
  fi
}

checksum() {
  cksum | tr ' ' -
}

# Sets job_jar: the archive's, or one named after the sources that it was built from. A Spark on
# Scala 2.12 needs a build of its own.
prepare_job_jar() {
  job_jar=$root/lib/layered-fmm-job.jar
  [[ ! -f $job_jar ]] || return 0
  local core=("$SPARK_HOME"/jars/spark-core_2.12-*.jar)
  profile=
  if [[ -f ${core[0]} ]]; then profile=spark-3.5; fi
  job_jar=$cache/job-${profile:+$profile-}$(cd "$root" &&
    find pom.xml ./*/pom.xml ./*/src/main -path '*/main/python' -prune -o -type f -exec cksum {} + |
    LC_ALL=C sort | checksum).jar
  make_once "$job_jar" build_job_jar
}

build_job_jar() {
  echo "fmm: building the job jar" >&2
  # Maven leaves the classes and resources of deleted sources behind.
  rm -rf "$root"/*/target/launcher
  maven --file "$root/pom.xml" -Dquick -Dmaven.test.skip -Dassembly.skipAssembly \
    -Dbuild.folder=target/launcher ${profile:+"-P$profile"} package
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
