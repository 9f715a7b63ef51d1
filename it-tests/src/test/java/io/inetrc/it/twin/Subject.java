package io.inetrc.it.twin;

import io.inetrc.it.twin.Scenario.Trouble;
import java.util.List;
import java.util.Locale;

/**
 * One question of a {@link Scenario}, and all that the hosts file and the servers hold for it.
 *
 * @param candidates in the order in which glibc tries them
 * @param busy whether it is asked again and again after the first round
 * @param moves whether its addresses change after the first round
 */
record Subject(
    int number,
    String question,
    List<Candidate> candidates,
    int ttl,
    boolean inHosts,
    boolean busy,
    boolean moves,
    List<Trouble> troubles) {

  enum Records {
    NONE,
    NO_ADDRESS,
    IPV4,
    IPV6,
    BOTH,
    ALIAS,
    DANGLING_ALIAS,
    ALIAS_OF_NO_ADDRESS,
    TOO_MANY_FOR_UDP,
    PTR
  }

  /** A name, and its records at each server. */
  record Candidate(String name, List<Records> records) {
    @Override
    public String toString() {
      return name + "=" + (records.stream().distinct().count() == 1 ? records.get(0) : records);
    }
  }

  boolean isReverse() {
    return question.startsWith(Probe.REVERSE);
  }

  /** The JDK's cache tells cases apart and DNS does not, so this gets glibc's word of the round. */
  String freshSpelling(int round) {
    return question.substring(0, round).toUpperCase(Locale.ROOT) + question.substring(round);
  }

  @Override
  public String toString() {
    return "%s: %s, TTL %d%s%s%s %s"
        .formatted(
            question,
            candidates,
            ttl,
            inHosts ? ", in hosts" : "",
            busy ? ", busy" : "",
            moves ? ", moves" : "",
            troubles);
  }
}
