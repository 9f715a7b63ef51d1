# Sourced by the scripts beside it. Builds whatever is missing or older than its sources, and sets
# root, class_path and java.
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
class_path="$root/benchmarks/target/classes:$root/benchmarks/target/lib/*"
java=${JAVA_HOME:+$JAVA_HOME/bin/}java

is_built() {
  local stamp=$root/benchmarks/target/lib/resolver-core.jar
  [[ -f $stamp && -f $root/agent/target/inetrc-agent.jar ]] &&
    [[ -z $(find "$root"/{pom.xml,MANIFEST.MF} "$root"/{test-kit,resolver-core,agent,benchmarks}/{pom.xml,src/main} \
      -newer "$stamp" -print -quit) ]]
}

if ! is_built; then
  echo 'Building...' >&2
  mvn -B -q -f "$root/pom.xml" -Dquick -DskipTests -Pscripts -pl agent,benchmarks -am package >&2
  touch "$root/benchmarks/target/lib/resolver-core.jar"
fi
