package io.inetrc.it.twin;

import static io.inetrc.it.twin.Scenario.Trouble.EVERY_NAME;

import io.inetrc.it.twin.Scenario.Front;
import io.inetrc.it.twin.Scenario.Sources;
import io.inetrc.it.twin.Scenario.Trouble;
import io.inetrc.it.twin.Subject.Candidate;
import io.inetrc.it.twin.Subject.Records;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes a {@link Scenario} of a seed. What is listed twice is drawn twice as often. */
final class Draw {
  private static final int SUBJECTS = 24;

  /** Sources other than DNS know these. */
  private static final List<String> OWN_NAMES =
      List.of("box", "app.localhost", "localhost.localdomain", "_gateway");

  private static final List<String> SPELLINGS =
      List.of("nd%d", "nd%d", "nd%d.eu", "nd%d.eu", "nd%d.eu.", "nd%d.local", "nd%d.a.b.c.d.test");

  private final SplittableRandom random;
  private final Sources sources;
  private final List<Front> servers;
  private final List<String> search;
  private final int ndots;
  private final List<String> options = new ArrayList<>();
  private final boolean splitView;
  private final List<Fault> faults;

  private Draw(long seed) {
    random = new SplittableRandom(seed);
    sources = chance(60) ? Sources.FILES_DNS : pick(List.of(Sources.values()));
    servers = Stream.generate(this::front).limit(pick(List.of(1, 1, 2, 2, 3))).toList();
    search =
        pick(
            List.of(
                List.of(),
                List.of("corp.test"),
                List.of("corp.test", "lab.test"),
                List.of(
                    "ns.svc.cluster.local", "svc.cluster.local", "cluster.local", "corp.test")));
    ndots = pick(List.of(0, 1, 1, 1, 2, 5));
    options.add("ndots:" + ndots);
    options.add("timeout:" + pick(List.of(1, 1, 2)));
    options.add("attempts:" + pick(List.of(1, 2, 2)));
    Stream.of("rotate", "edns0", "use-vc", "no-aaaa", "no-tld-query", "single-request", "trust-ad")
        .filter(option -> chance(6))
        .forEach(options::add);
    splitView = servers.size() > 1 && !options.contains("rotate") && chance(40);
    faults = faults();
  }

  static Scenario scenario(long seed) {
    return new Draw(seed).complete(seed);
  }

  private Scenario complete(long seed) {
    List<Trouble> troubles = new ArrayList<>();
    if (chance(45)) {
      boolean silence = faults.contains(Fault.SILENT) && chance(35);
      troubles.add(trouble(silence ? Fault.SILENT : pick(faults), EVERY_NAME));
    }
    List<String> routes =
        pick(
            List.of(
                List.of(), List.of("0.0.0.0/0"), List.of("0.0.0.0/0", "::/0"), List.of("::/0")));
    Map<String, String> properties =
        chance(70)
            ? Map.of()
            : pick(
                List.of(
                    Map.of("java.net.preferIPv4Stack", "true"),
                    Map.of("java.net.preferIPv6Addresses", "true"),
                    Map.of("java.net.preferIPv6Addresses", "system")));
    return new Scenario(
        seed,
        servers,
        splitView,
        pick(List.of(0, 1, 60, 60)),
        search,
        List.copyOf(options),
        sources,
        routes,
        properties,
        troubles,
        IntStream.range(0, SUBJECTS).mapToObj(this::subject).toList());
  }

  private Front front() {
    return sources.runsResolved() || chance(76)
        ? Front.SCRIPTED
        : pick(List.of(Front.DNSMASQ, Front.UNBOUND, Front.CLOSED_PORT));
  }

  private List<Fault> faults() {
    if (sources.runsResolved()
        || servers.contains(Front.DNSMASQ)
        || servers.contains(Front.UNBOUND)) {
      // Unbound gives up on a slow server, sooner or later as its past round trips have it.
      return Fault.BEHIND_A_FORWARDER.stream()
          .filter(fault -> fault != Fault.SLOW || !servers.contains(Front.UNBOUND))
          .toList();
    }
    List<Fault> all = new ArrayList<>(List.of(Fault.values()));
    all.addAll(List.of(Fault.SERVFAIL, Fault.SILENT, Fault.SILENT, Fault.SLOW));
    all.removeIf(fault -> options.contains("use-vc") && fault.hangsTcp());
    return all;
  }

  private Subject subject(int number) {
    boolean own = number < OWN_NAMES.size();
    boolean reverse = !own && chance(10);
    String question;
    List<Candidate> candidates;
    if (reverse) {
      question = Probe.REVERSE + "172.17.0." + number;
      Records records = chance(80) ? Records.PTR : Records.NONE;
      String name = number + ".0.17.172.in-addr.arpa";
      candidates = List.of(new Candidate(name, Collections.nCopies(servers.size(), records)));
    } else {
      question = own ? OWN_NAMES.get(number) : pick(SPELLINGS).formatted(number);
      candidates = candidateNames(question).stream().map(this::candidate).toList();
    }
    List<Trouble> troubles =
        Stream.generate(() -> trouble(pick(faults), pick(candidates).name()))
            .limit(pick(List.of(0, 0, 1, 1, 1, 2)))
            .toList();
    int ttl = pick(List.of(0, 1, 1, 2, 300));
    boolean busy = !own && !reverse && chance(85);
    return new Subject(number, question, candidates, ttl, chance(10), busy, chance(30), troubles);
  }

  private List<String> candidateNames(String name) {
    if (name.endsWith(".")) {
      return List.of(name.substring(0, name.length() - 1));
    }
    List<String> names =
        new ArrayList<>(search.stream().map(suffix -> name + "." + suffix).toList());
    long dots = name.chars().filter(letter -> letter == '.').count();
    names.add(dots >= ndots ? 0 : names.size(), name);
    return names;
  }

  private Candidate candidate(String name) {
    Records records =
        chance(search.size() > 2 ? 60 : 35)
            ? Records.NONE
            : pick(
                List.of(
                    Records.IPV4,
                    Records.IPV4,
                    Records.ALIAS_OF_NO_ADDRESS,
                    Records.BOTH,
                    Records.BOTH,
                    Records.IPV6,
                    Records.ALIAS,
                    Records.NO_ADDRESS,
                    Records.DANGLING_ALIAS,
                    Records.TOO_MANY_FOR_UDP));
    return new Candidate(
        name,
        servers.stream().map(any -> splitView && chance(30) ? Records.NONE : records).toList());
  }

  private Trouble trouble(Fault fault, String name) {
    List<Integer> all = IntStream.range(0, servers.size()).boxed().toList();
    return new Trouble(
        fault,
        name,
        pick(List.of(all, all, List.of(0), List.of(0), List.of(pick(all)))),
        pick(List.of(List.of(0, 1, 2), List.of(0, 1, 2), List.of(0), List.of(1, 2), List.of(1))));
  }

  private boolean chance(int percent) {
    return random.nextInt(100) < percent;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
