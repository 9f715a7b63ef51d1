# Rules for Prometheus' jmx_exporter 1.0.1. The inetrc needs {jmx, true}.
includeObjectNames: ["io.inetrc:type=Resolver"]

# Keep this when you merge the rules into a file of your own. The exporter reads every
# attribute that is not listed here, and reading Names copies the whole cache.
excludeObjectNameAttributes:
  "io.inetrc:type=Resolver": [Names, Settings, Servers, Avoided, AuditNames, AuditDifferences]

rules:
  - pattern: 'io.inetrc<type=Resolver><>State: (\w+)'
    name: inetrc_state
    labels: {state: $1}
    value: 1
    type: GAUGE
    help: Whether the agent is on, in audit, off or aside.
  - pattern: 'io.inetrc<type=Resolver><>StoodAside:'
    name: inetrc_stood_aside
    type: GAUGE
    help: 1 if the agent leaves lookups to the JDK whatever its settings say.
  - pattern: 'io.inetrc<type=Resolver><>ReloadFailed:'
    name: inetrc_reload_failed
    type: GAUGE
    help: 1 while the last edit of a file is not in force.

  - pattern: 'io.inetrc<type=Resolver><>Hits:'
    name: inetrc_hits_total
    type: COUNTER
    help: Lookups answered from the cache.
  - pattern: 'io.inetrc<type=Resolver><>Misses:'
    name: inetrc_misses_total
    type: COUNTER
    help: Lookups that left the cache.
  - pattern: 'io.inetrc<type=Resolver><>StaleAnswers:'
    name: inetrc_stale_answers_total
    type: COUNTER
    help: Lookups answered past the TTL.
  - pattern: 'io.inetrc<type=Resolver><>Refreshes:'
    name: inetrc_refreshes_total
    type: COUNTER
    help: Lookups in the background.
  - pattern: 'io.inetrc<type=Resolver, key=(\w+)><>FailuresByReason:'
    name: inetrc_failures_total
    labels: {reason: $1}
    type: COUNTER
    help: Lookups that ended in an exception.
  - pattern: 'io.inetrc<type=Resolver><>CacheSize:'
    name: inetrc_cached_names
    type: GAUGE
    help: Entries in the cache.

  # The exporter has no type for a histogram, so its parts are counters.
  - pattern: 'io.inetrc<type=Resolver, key=([^>]+)><Latency>buckets:'
    name: inetrc_lookups_within_total
    labels: {le: $1}
    type: COUNTER
    help: Lookups that left the cache and took at most le seconds, for histogram_quantile.
  - pattern: 'io.inetrc<type=Resolver><Latency>seconds:'
    name: inetrc_lookup_seconds_total
    type: COUNTER
    help: The time of all lookups that left the cache.

  - pattern: 'io.inetrc<type=Resolver, key=([^>]+)><ServersByAddress>(queries|timeouts):'
    name: inetrc_server_$2_total
    labels: {server: $1}
    type: COUNTER
    help: The $2 of a name server.
  - pattern: 'io.inetrc<type=Resolver, key=([^>]+)><ServersByAddress>health: (\w+)'
    name: inetrc_server_health
    labels: {server: $1, health: $2}
    value: 1
    type: GAUGE
    help: Whether a name server is up, slow, down or unreachable.

  - pattern: 'io.inetrc<type=Resolver, key=([^>]+)><>Pools:'
    name: inetrc_pool_hooked
    labels: {pool: $1}
    type: GAUGE
    help: 0 for a pool that drain does not recognise.
  - pattern: 'io.inetrc<type=Resolver, key=([^>]+)><>Drained:'
    name: inetrc_drained_connections_total
    labels: {name: $1}
    type: COUNTER
    help: Connections discarded because the addresses of their name changed.

  - pattern: 'io.inetrc<type=Resolver><Audit>compared:'
    name: inetrc_audit_compared_names_total
    type: COUNTER
    help: Names that audit has compared.
  - pattern: 'io.inetrc<type=Resolver><Audit>differing:'
    name: inetrc_audit_differing_names
    type: GAUGE
    help: Names for which the JDK and the agent give different answers.
