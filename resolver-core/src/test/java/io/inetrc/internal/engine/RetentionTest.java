package io.inetrc.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.Family;
import io.inetrc.HostEntry.Source;
import io.inetrc.LookupException.Reason;
import io.inetrc.internal.address.AddressParser;
import io.inetrc.internal.dns.Outcome;
import io.inetrc.internal.dns.Outcome.Basis;
import io.inetrc.internal.dns.Outcome.Denied;
import io.inetrc.internal.dns.Outcome.Found;
import io.inetrc.internal.dns.Outcome.Trouble;
import io.inetrc.internal.dns.Outcome.Unavailable;
import io.inetrc.internal.engine.Retention.Action;
import io.inetrc.internal.engine.Retention.Old;
import io.inetrc.internal.engine.Retention.Verdict;
import io.inetrc.internal.order.Layout;
import io.inetrc.internal.order.Ordering;
import io.inetrc.internal.settings.Server;
import io.inetrc.internal.support.Clock;
import java.net.InetAddress;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The old answer came from the candidate "own", and expires just now. Times are seconds from now.
 */
class RetentionTest {
  private static final Retention TERMS = new Retention(1, 30, 10, 3600);
  private static final long NOW = -Clock.SECOND;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # old entry         | its candidate, and a later one  | action  | ask | until
          none                | found 5                         | REPLACE | 5   | 3605
          none                | found 0                         | REPLACE | 1   | 3601
          none                | found 600                       | REPLACE | 30  | 3630
          none                | found 20 provisional            | REPLACE | 1   | 3601
          none                | found 20 noIpv6                 | REPLACE | 10  | 3620
          none                | denied 60                       | REPLACE | 10  | 10
          none                | denied 0                        | REPLACE | 1   | 1
          none                | denied 60 noIpv6                | REPLACE | 1   | 1
          none                | SILENCE                         | REPLACE | 1   | 10
          none                | NOT_ASKED                       | DROP    | 0   | 0
          failure             | SILENCE                         | REPLACE | 8   | 10
          failure             | found 5                         | REPLACE | 5   | 3605
          idle                | found 5                         | REPLACE | 5   | 3605
          idle                | SILENCE                         | KEEP    | 1   | 3600
          idle                | SERVFAIL                        | KEEP    | 1   | 3600
          idle                | REJECTED                        | KEEP    | 1   | 3600
          idle                | UNREADABLE                      | KEEP    | 1   | 3600
          idle                | NOT_ASKED                       | KEEP    | 1   | 3600
          idle                | UNCLEAR                         | KEEP    | 1   | 30
          idle                | denied 60                       | REPLACE | 1   | 1
          idle                | denied 60 noIpv6                | REPLACE | 1   | 1
          idle                | denied 60 standIn               | KEEP    | 1   | 30
          idle                | SILENCE, found 5                | KEEP    | 1   | 3600
          idle                | denied 60, found 5              | REPLACE | 5   | 3605
          idle                | denied 60, SERVFAIL             | REPLACE | 1   | 10
          idle                | found 5 standIn                 | REPLACE | 5   | 3605
          idle                | found 5 standIn provisional     | KEEP    | 1   | 30
          idle dual           | denied 60 noIpv6                | KEEP    | 1   | 3600
          idle dual           | found 20 noIpv6                 | REPLACE | 10  | 3600
          idle container      | REJECTED                        | REPLACE | 1   | 10
          idle container      | SERVFAIL, found 5               | REPLACE | 5   | 3605
          idle container      | SILENCE                         | KEEP    | 1   | 3600
          idle spent          | SILENCE                         | REPLACE | 1   | 10
          busy                | denied 60                       | KEEP    | 1   | 30
          busy                | denied 60, found 5              | KEEP    | 1   | 30
          busy dual           | found 5                         | KEEP    | 1   | 30
          busy spent          | denied 60                       | KEEP    | 1   | 1
          busy challenged     | denied 60                       | REPLACE | 10  | 10
          idle challenged now | denied 60                       | KEEP    | 1   | 3600
          busy challenged     | found 5                         | REPLACE | 5   | 3605
          """)
  void decides(String old, String said, Action action, long ask, long until) {
    Map<String, Outcome> candidates = new LinkedHashMap<>();
    Outcome last = null;
    for (String each : said.split(", ", -1)) {
      String candidate = candidates.isEmpty() ? "own" : "later";
      last = outcome(candidate, Arrays.asList(each.split(" ", -1)));
      candidates.put(candidate, last);
    }

    Verdict verdict =
        TERMS.decide(old(old), new Trip(last, Source.DNS, candidates, null, null), NOW);

    assertThat(verdict.action()).isEqualTo(action);
    assertThat(verdict.lifetime().askAt() - NOW).isEqualTo(ask * Clock.SECOND);
    assertThat(verdict.lifetime().usableUntil() - NOW).isEqualTo(until * Clock.SECOND);
  }

  private static Outcome outcome(String candidate, List<String> words) {
    if (words.size() == 1) {
      return new Unavailable(Reason.TIMEOUT, "", Trouble.valueOf(words.get(0)));
    }
    long ttl = Long.parseLong(words.get(1));
    return words.get(0).equals("denied")
        ? new Denied(Reason.NO_SUCH_NAME, "", ttl, basis(words))
        : new Found(
            List.of(AddressParser.strict("10.0.0.2")), candidate, List.of(), ttl, basis(words));
  }

  private static Basis basis(List<String> words) {
    boolean standIn = words.contains("standIn");
    return new Basis(
        new Server(AddressParser.strict("10.0.0.53"), standIn ? 54 : 53),
        standIn,
        words.contains("provisional"),
        words.contains("noIpv6") ? Family.INET6 : null,
        words.contains("container"));
  }

  private static Old old(String text) {
    List<String> words = Arrays.asList(text.split(" ", -1));
    if (text.equals("none")) {
      return null;
    }
    boolean failure = text.equals("failure");
    long until = words.contains("spent") ? NOW : NOW + 3600 * Clock.SECOND;
    Lifetime lifetime =
        new Lifetime(
            NOW,
            NOW,
            words.contains("now") ? NOW + Clock.SECOND : NOW,
            NOW,
            until,
            failure ? 3 : 0,
            words.contains("challenged"));
    InetAddress[] addresses =
        (words.contains("dual") ? List.of("10.0.0.1", "fd00::1") : List.of("10.0.0.1"))
            .stream()
                .map(literal -> AnswerMaker.named("a", AddressParser.strict(literal)))
                .toArray(InetAddress[]::new);
    Layout layout = new Layout(1, 1, addresses.length);
    Answer answer =
        failure
            ? Answer.of(new Unavailable(Reason.TIMEOUT, "", Trouble.SILENCE), Source.DNS)
            : new Answer(
                addresses,
                layout,
                Ordering.FIXED,
                "own",
                List.of(),
                Source.DNS,
                basis(words),
                null,
                null);
    return new Old(answer, lifetime, words.contains("busy"));
  }
}
