package io.inetrc.it.twin;

import static io.inetrc.it.twin.Difference.EDNS;
import static io.inetrc.it.twin.Difference.LOST_QUERY;
import static io.inetrc.it.twin.Difference.NEXT_SERVER;
import static io.inetrc.it.twin.Difference.NO_TCP;
import static io.inetrc.it.twin.Difference.REFUSED_CANDIDATE;
import static io.inetrc.it.twin.Difference.SILENT_SECOND_FAMILY;

import io.inetrc.testkit.Behaviour;
import io.inetrc.testkit.Query;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Type;

/** What may be wrong with a server, for one name or for all. */
enum Fault {
  SERVFAIL,
  SLOW,
  SILENT,
  REFUSED,
  REFERRAL,
  NOTIMP,
  FORMERR,
  GARBLED,
  FIRST_QUERY_LOST,
  A_FAILS,
  AAAA_FAILS,
  AAAA_DENIED,
  A_SLOW,
  AAAA_SLOW,
  AAAA_SILENT,
  TRUNCATED,
  TRUNCATED_WITHOUT_TCP,
  EDNS_REJECTED,
  EDNS_DROPPED,
  OPT_AS_THE_ANSWER;

  /** Real forwarders answer the other faults by state of their own, unlike from run to run. */
  static final List<Fault> BEHIND_A_FORWARDER = List.of(SERVFAIL, SLOW, AAAA_FAILS, TRUNCATED);

  /** Past a server's head start, and within the shortest timeout. */
  private static final int SLOW_MILLIS = 600;

  Behaviour behaviour() {
    return switch (this) {
      case SERVFAIL -> Replies.SERVFAIL;
      case SLOW -> Replies.after(SLOW_MILLIS);
      case SILENT -> Behaviour.drop();
      case REFUSED -> Behaviour.rcode(Rcode.REFUSED);
      case REFERRAL -> Replies.referral();
      case NOTIMP -> Behaviour.rcode(Rcode.NOTIMP);
      case FORMERR -> Behaviour.rcode(Rcode.FORMERR);
      case GARBLED -> Behaviour.garble();
      case FIRST_QUERY_LOST -> {
        Set<String> seen = ConcurrentHashMap.newKeySet();
        yield only(query -> !query.tcp() && seen.add(query.toString()), Behaviour.drop());
      }
      case A_FAILS -> only(Query.ofType(Type.A), Replies.SERVFAIL);
      case AAAA_FAILS -> only(Query.ofType(Type.AAAA), Replies.SERVFAIL);
      case AAAA_DENIED -> only(Query.ofType(Type.AAAA), Behaviour.rcode(Rcode.NXDOMAIN));
      case A_SLOW -> only(Query.ofType(Type.A), Replies.after(SLOW_MILLIS));
      case AAAA_SLOW -> only(Query.ofType(Type.AAAA), Replies.after(SLOW_MILLIS));
      case AAAA_SILENT -> only(Query.ofType(Type.AAAA), Behaviour.drop());
      case TRUNCATED -> Behaviour.truncate();
      case TRUNCATED_WITHOUT_TCP ->
          exchange ->
              (exchange.query().tcp() ? Behaviour.disconnect() : Behaviour.truncate())
                  .handle(exchange);
      case EDNS_REJECTED -> only(Query::edns, Behaviour.rcode(Rcode.FORMERR));
      case EDNS_DROPPED -> only(Query::edns, Behaviour.drop());
      case OPT_AS_THE_ANSWER -> Replies.optAsTheAnswer();
    };
  }

  /** The difference by which we may hear an answer, or more of one, that glibc gives up on. */
  Optional<Difference> gain() {
    return Optional.ofNullable(
        switch (this) {
          case REFUSED, REFERRAL, NOTIMP -> REFUSED_CANDIDATE;
          case FORMERR, GARBLED, A_FAILS, AAAA_FAILS -> NEXT_SERVER;
          case FIRST_QUERY_LOST -> LOST_QUERY;
          case AAAA_SILENT -> SILENT_SECOND_FAMILY;
          case TRUNCATED_WITHOUT_TCP -> NO_TCP;
          case EDNS_REJECTED, EDNS_DROPPED, OPT_AS_THE_ANSWER -> EDNS;
          case SERVFAIL, SLOW, SILENT, AAAA_DENIED, A_SLOW, AAAA_SLOW, TRUNCATED -> null;
        });
  }

  /** Whether an answer comes, but so late that we may have gone on without it. */
  boolean delays() {
    return Set.of(SLOW, A_SLOW, AAAA_SLOW, FIRST_QUERY_LOST, EDNS_DROPPED).contains(this);
  }

  /** Whether we may hand the name to the system, which then asks the same servers. */
  boolean makesNoSense() {
    return Set.of(FORMERR, GARBLED, OPT_AS_THE_ANSWER).contains(this);
  }

  /** Whether it would leave glibc, which sets no timeout on TCP, waiting for ever. */
  boolean hangsTcp() {
    return Set.of(SILENT, AAAA_SILENT, EDNS_DROPPED).contains(this);
  }

  private static Behaviour only(Predicate<Query> matches, Behaviour fault) {
    return exchange ->
        (matches.test(exchange.query()) ? fault : Behaviour.answer()).handle(exchange);
  }
}
