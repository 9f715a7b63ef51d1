package io.inetrc.it.twin;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A machine, its name servers, and what is asked of them in {@link #ROUNDS} rounds. Within a round
 * nothing changes, so that the twins need not keep step.
 *
 * @param splitView whether the servers differ in the names that they know and the addresses they
 *     give
 * @param negativeTtl of every server's denials
 * @param troubles of whole servers
 */
record Scenario(
    long seed,
    List<Front> servers,
    boolean splitView,
    int negativeTtl,
    List<String> search,
    List<String> options,
    Sources sources,
    List<String> routes,
    Map<String, String> properties,
    List<Trouble> troubles,
    List<Subject> subjects) {

  static final int ROUNDS = 3;

  /** What listens at a server's address in resolv.conf. A forwarder asks the scripted server. */
  enum Front {
    SCRIPTED,
    DNSMASQ,
    UNBOUND,
    CLOSED_PORT
  }

  enum Sources {
    FILES_DNS("hosts: files dns\n"),
    DNS_FILES("hosts: dns files\n"),
    DESKTOP(Unpacked.DESKTOP),
    FEDORA_WITHOUT_RESOLVED(Unpacked.FEDORA),
    /** systemd-resolved asks the last server alone. */
    FEDORA(Unpacked.FEDORA),
    FEDORA_WITH_THE_STUB(Unpacked.FEDORA);

    final String nsswitch;

    Sources(String nsswitch) {
      this.nsswitch = nsswitch;
    }

    boolean needsModules() {
      return this != FILES_DNS && this != DNS_FILES;
    }

    boolean runsResolved() {
      return this == FEDORA || this == FEDORA_WITH_THE_STUB;
    }
  }

  /**
   * A fault of some servers in some rounds.
   *
   * @param name the one name that it concerns, or {@link #EVERY_NAME}
   */
  record Trouble(Fault fault, String name, List<Integer> servers, List<Integer> rounds) {
    static final String EVERY_NAME = "every name";

    @Override
    public String toString() {
      return fault + " for " + name + " at servers " + servers + " in rounds " + rounds;
    }
  }

  Stream<Trouble> troublesOf(Subject subject) {
    return Stream.concat(troubles.stream(), subject.troubles().stream());
  }

  /** Whether every name takes the system's way, on which no TTL is seen. */
  boolean mayGoToTheSystem() {
    return sources.runsResolved()
        || options.stream().anyMatch(Set.of("single-request", "trust-ad")::contains);
  }

  /** Unbound remembers a failure for 5 s, which ends in different rounds for the twins. */
  boolean remembers(List<Fault> faults) {
    return servers.contains(Front.UNBOUND) && faults.contains(Fault.SERVFAIL);
  }

  /** dnsmasq serves twenty TCP connections at a time, and keeps the others waiting. */
  boolean queuesConnections() {
    return servers.contains(Front.DNSMASQ) && options.contains("use-vc");
  }

  String machine() {
    return "seed %d: servers %s%s, denials for %d s, search %s, options %s, %s, routes %s, %s, %s"
        .formatted(
            seed,
            servers,
            splitView ? " that differ" : "",
            negativeTtl,
            search,
            options,
            sources,
            routes,
            properties,
            troubles);
  }

  @Override
  public String toString() {
    return subjects.stream().map(Subject::toString).collect(joining("\n", machine() + "\n", ""));
  }
}
