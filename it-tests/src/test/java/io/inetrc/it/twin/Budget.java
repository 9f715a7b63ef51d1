package io.inetrc.it.twin;

import io.inetrc.it.twin.Finding.Rule;
import io.inetrc.it.twin.Scenario.Trouble;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** The {@link Oracle}'s rules for the packets that one subject may cost each server. */
record Budget(Scenario scenario, Subject subject, List<Round> plain, List<Round> ours) {
  private static final int QUERIES_FOR_A_QUESTION = 3;
  private static final int MAX_TTL = 30;

  Set<Rule> brokenRules() {
    Set<Rule> broken = EnumSet.noneOf(Rule.class);
    // Then the packets are systemd-resolved's.
    if (!scenario.sources().runsResolved()) {
      ours.get(0).traffic().keySet().forEach(server -> judge(server, broken));
    }
    return broken;
  }

  private void judge(int server, Set<Rule> broken) {
    List<Fault> faults = scenario.troublesOf(subject).map(Trouble::fault).toList();
    Traffic systems = plain.get(0).traffic(server, subject);
    Traffic first = ours.get(0).traffic(server, subject);
    int perLookup = Math.max(QUERIES_FOR_A_QUESTION, systems.mostPacketsForAQuestion());
    if (faults.stream().anyMatch(Fault::makesNoSense)) {
      perLookup *= 2;
    }
    if (first.mostPacketsForAQuestion() > perLookup) {
      broken.add(Rule.SENDS_THREE_QUERIES_AT_MOST);
    }
    if (faults.isEmpty()
        && first.mostSocketsForAQuestion() > Math.max(1, systems.mostSocketsForAQuestion())) {
      broken.add(Rule.ASKS_ONCE);
    }
    for (Round round : ours.subList(1, ours.size())) {
      Traffic later = round.traffic(server, subject);
      long fetches = 1 + 2 * round.millis() / (1_000L * shortestLife(faults));
      if (!subject.busy() && faults.isEmpty() && !later.packets().isEmpty()) {
        broken.add(Rule.LEAVES_AN_IDLE_NAME_ALONE);
      } else if (later.mostPacketsForAQuestion() > fetches * perLookup
          || (faults.isEmpty() && later.mostSocketsForAQuestion() > fetches)) {
        broken.add(Rule.REFRESHES_TWICE_PER_TTL_AT_MOST);
      }
    }
  }

  /** In seconds. A failure and a doubtful answer are kept for one. */
  private int shortestLife(List<Fault> faults) {
    int written = Math.min(Math.min(subject.ttl(), scenario.negativeTtl()), MAX_TTL);
    return faults.isEmpty() ? Math.max(1, written) : 1;
  }
}
