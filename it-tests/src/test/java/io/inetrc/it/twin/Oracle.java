package io.inetrc.it.twin;

import static io.inetrc.it.twin.Finding.Rule.COMES_ROUND_TO_THE_SYSTEMS_ANSWER;
import static io.inetrc.it.twin.Finding.Rule.GIVES_THE_SAME_ADDRESSES;
import static io.inetrc.it.twin.Finding.Rule.RESOLVES_WHAT_THE_PLAIN_JVM_RESOLVES;
import static io.inetrc.it.twin.Finding.Rule.TAKES_NO_LONGER;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import io.inetrc.it.twin.Finding.Rule;
import io.inetrc.it.twin.Scenario.Sources;
import io.inetrc.it.twin.Scenario.Trouble;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Holds the agent's answers for one subject against the plain JVM's. It has no model of a resolver:
 * what is right comes from glibc, and only a {@link Difference} excuses anything else.
 */
final class Oracle {
  /** For a loaded machine, and for the second that a caller waits before it gets an old answer. */
  private static final long SLACK_MILLIS = 2_000;

  final Map<Rule, Finding> findings = new EnumMap<>(Rule.class);
  final Set<Difference> excuses = EnumSet.noneOf(Difference.class);

  private final Scenario scenario;
  private final Subject subject;
  private final List<Round> plain;
  private final List<Round> ours;

  Oracle(Scenario scenario, Subject subject, List<Round> plain, List<Round> ours) {
    this.scenario = scenario;
    this.subject = subject;
    this.plain = plain;
    this.ours = ours;
    for (int round = 0; round < rounds(); round++) {
      for (Answer answer : ourAnswers(round)) {
        judge(answer, round);
      }
    }
    if (subject.busy()) {
      judgeLastAnswer();
    }
    new Budget(scenario, subject, plain, ours)
        .brokenRules()
        .forEach(rule -> report(rule, "in all"));
  }

  private void judge(Answer answer, int round) {
    Answer held = plain.get(round).answers().get(subject.question()).get(0);
    if (answer.millis() > longestWait(answer, held, round) + SLACK_MILLIS) {
      timeSpentOnAGain(round)
          .ifPresentOrElse(excuses::add, () -> report(TAKES_NO_LONGER, "in round " + round));
    }
    if (!same(answer, held)) {
      Rule rule = fails(answer) ? RESOLVES_WHAT_THE_PLAIN_JVM_RESOLVES : GIVES_THE_SAME_ADDRESSES;
      excuse(answer, held, round)
          .ifPresentOrElse(excuses::add, () -> report(rule, "in round " + round));
    }
  }

  /** Where both have an answer to keep, we must be as quick as the JDK's cache. */
  private long longestWait(Answer answer, Answer held, int round) {
    boolean kept = round > 0 && !fails(held) && !fails(answer) && !fails(last(round - 1));
    return kept ? held.millis() : Math.max(held.millis(), fresh(round).millis());
  }

  /** Where glibc gives up and we ask on, those whom we ask may keep us waiting. */
  private Optional<Difference> timeSpentOnAGain(int round) {
    List<Fault> faults = faultsUpTo(round);
    return faults.stream().anyMatch(fault -> fault.delays() || fault == Fault.SILENT)
        ? gains(faults)
            .filter(Set.of(Difference.NEXT_SERVER, Difference.REFUSED_CANDIDATE)::contains)
            .findFirst()
        : Optional.empty();
  }

  private Stream<Difference> gains(List<Fault> faults) {
    boolean errorOverTcp = scenario.options().contains("use-vc") && faults.contains(Fault.SERVFAIL);
    return Stream.of(
            faults.stream().flatMap(fault -> fault.gain().stream()),
            Stream.of(Difference.NEXT_SERVER).filter(any -> errorOverTcp),
            Stream.of(Difference.LIFE_OF_A_FAILURE).filter(any -> scenario.remembers(faults)))
        .flatMap(Function.identity());
  }

  private Optional<Difference> excuse(Answer answer, Answer held, int round) {
    // Only for the system does systemd-resolved ask on from a CNAME that the other family brought.
    if (scenario.sources() == Sources.FEDORA_WITH_THE_STUB
        && faultsUpTo(round).contains(Fault.AAAA_FAILS)) {
      return Optional.of(Difference.RESOLVED_STUB);
    }
    if (fails(answer)) {
      return excuseFailure(answer, held, round);
    }
    for (int earlier = round; earlier >= 0; earlier--) {
      if (same(answer, fresh(earlier))) {
        Difference life = fails(held) ? Difference.LIFE_OF_A_FAILURE : Difference.LIFE_OF_AN_ANSWER;
        return Optional.of(earlier < round && fails(fresh(round)) ? Difference.OUTAGE : life);
      }
    }
    return IntStream.rangeClosed(0, round)
        .mapToObj(earlier -> excuseAgainst(fresh(earlier), answer, faultsUpTo(round)))
        .flatMap(Optional::stream)
        .findFirst();
  }

  /** Only a true denial may cost an answer that the plain JVM has. */
  private Optional<Difference> excuseFailure(Answer answer, Answer held, int round) {
    List<Fault> faults = faultsUpTo(round);
    if (answer.isDenial() && scenario.splitView() && faults.contains(Fault.FIRST_QUERY_LOST)) {
      return Optional.of(Difference.LOST_QUERY);
    }
    // glibc words many a fault as a denial, so it is believed only where one is to be expected.
    boolean mayDeny = scenario.splitView() || faults.contains(Fault.AAAA_DENIED);
    boolean firstServerDenies =
        server(held) > 0
            && subject.candidates().get(candidate(held)).records().get(0) == Subject.Records.NONE;
    boolean deniedSince =
        IntStream.rangeClosed(1, round)
            .anyMatch(
                it ->
                    firstServerDenies
                        ? fails(fresh(it))
                        : fresh(it).isDenial() && (mayDeny || isCalm(it)));
    return deniedSince || (round > 0 && answer.isDenial() && scenario.remembers(faults))
        ? Optional.of(Difference.LIFE_OF_AN_ANSWER)
        : Optional.empty();
  }

  private boolean isCalm(int round) {
    return scenario.troublesOf(subject).noneMatch(trouble -> trouble.rounds().contains(round));
  }

  private Optional<Difference> excuseAgainst(Answer systems, Answer answer, List<Fault> faults) {
    if (faults.contains(Fault.FIRST_QUERY_LOST)
        && !fails(systems)
        && server(answer) < server(systems)) {
      return Optional.of(Difference.LOST_QUERY);
    }
    boolean delayed = faults.stream().anyMatch(Fault::delays) || scenario.queuesConnections();
    if (!fails(systems) && addresses(systems).containsAll(addresses(answer))) {
      boolean wholeFamily = addresses(answer).equals(sameFamily(systems, answer));
      return wholeFamily && (delayed || faults.contains(Fault.AAAA_SILENT))
          ? Optional.of(Difference.SILENT_SECOND_FAMILY)
          : Optional.empty();
    }
    if (delayed && !fails(systems) && addresses(answer).containsAll(addresses(systems))) {
      return Optional.of(Difference.SILENT_SECOND_FAMILY);
    }
    if (delayed && server(answer) > 0) {
      return Optional.of(Difference.SILENT_FIRST_SERVER);
    }
    boolean noFurtherDown = fails(systems) || candidate(answer) <= candidate(systems);
    return noFurtherDown ? gains(faults).findFirst() : Optional.empty();
  }

  /** Seconds after the last fault, a name of a short TTL has glibc's answer, after any move. */
  private void judgeLastAnswer() {
    int round = Scenario.ROUNDS - 1;
    Answer systems = fresh(round);
    boolean calm =
        scenario
            .troublesOf(subject)
            .allMatch(it -> it.rounds().equals(List.of(0)) || it.fault() == Fault.SLOW);
    boolean seesTtl =
        !scenario.mayGoToTheSystem()
            && faultsUpTo(round).stream().noneMatch(Fault::makesNoSense)
            && !(scenario.sources() == Sources.DESKTOP && subject.question().endsWith(".local"));
    // A candidate that was denied or failed is passed over for up to 10 s.
    boolean mayHoldADenial =
        !same(fresh(0), systems) && (scenario.negativeTtl() > 1 || !fails(fresh(0)));
    if (calm && seesTtl && !mayHoldADenial && subject.ttl() <= 1 && !fails(systems)) {
      boolean moved = origin(last(round)).filter(Origin::moved).isPresent();
      boolean listed = origin(last(round)).isEmpty();
      if (!same(last(round), systems) || (subject.moves() && !listed && !moved)) {
        report(COMES_ROUND_TO_THE_SYSTEMS_ANSWER, "at the end");
      }
    }
  }

  /** Moves aside: {@link #judgeLastAnswer} sees to those. */
  private boolean same(Answer answer, Answer systems) {
    if (!addresses(answer).equals(addresses(systems))) {
      return false;
    }
    if (isIpv6First(answer) != isIpv6First(systems)) {
      excuses.add(Difference.SYSTEM_PREFERENCE);
      return scenario.properties().containsValue("system");
    }
    return true;
  }

  private boolean fails(Answer answer) {
    return answer.failed() || subject.question().equals(Probe.REVERSE + answer.text());
  }

  private int rounds() {
    return subject.busy() ? Scenario.ROUNDS : 1;
  }

  private Answer fresh(int round) {
    return plain.get(round).answers().get(subject.freshSpelling(round)).get(0);
  }

  private List<Answer> ourAnswers(int round) {
    return ours.get(round).answers().get(subject.question());
  }

  private Answer last(int round) {
    return ourAnswers(round).get(ourAnswers(round).size() - 1);
  }

  private List<Fault> faultsUpTo(int round) {
    return scenario
        .troublesOf(subject)
        .filter(trouble -> trouble.rounds().get(0) <= round)
        .map(Trouble::fault)
        .toList();
  }

  private static Set<String> addresses(Answer answer) {
    return answer.addresses().stream().map(Origin::unmoved).collect(toSet());
  }

  private static Set<String> sameFamily(Answer whole, Answer part) {
    Predicate<String> inFamily = address -> address.contains(":") == isIpv6First(part);
    return addresses(whole).stream().filter(inFamily).collect(toSet());
  }

  private static boolean isIpv6First(Answer answer) {
    return !answer.failed() && answer.addresses().get(0).contains(":");
  }

  /** Of the address that comes from the latest server. */
  private static Optional<Origin> origin(Answer answer) {
    return answer.addresses().stream()
        .flatMap(address -> Origin.of(address).stream())
        .max(Comparator.comparingInt(Origin::server));
  }

  /**
   * What is not from DNS comes after every candidate: had it come before, no fault would matter.
   */
  private static int candidate(Answer answer) {
    return origin(answer).map(Origin::candidate).orElse(Integer.MAX_VALUE);
  }

  /** Always 0 unless the servers differ. */
  private static int server(Answer answer) {
    return origin(answer).map(Origin::server).orElse(0);
  }

  private void report(Rule rule, String when) {
    findings.computeIfAbsent(rule, any -> new Finding(rule, subject, when + transcript()));
  }

  private String transcript() {
    List<String> lines = new ArrayList<>();
    for (int round = 0; round < rounds(); round++) {
      Answer held = plain.get(round).answers().get(subject.question()).get(0);
      String uncached = round == 0 ? "" : "; uncached: " + fresh(round);
      lines.add(round + " plain: " + held + uncached + packets(plain.get(round)));
      lines.add(round + " ours:  " + Answer.summary(ourAnswers(round)) + packets(ours.get(round)));
    }
    return lines.stream().collect(joining("\n  round ", "\n  round ", ""));
  }

  private String packets(Round round) {
    return round.traffic().keySet().stream()
        .map(server -> "\n      server " + server + " got " + round.traffic(server, subject))
        .filter(line -> !line.endsWith("{}"))
        .collect(joining());
  }
}
