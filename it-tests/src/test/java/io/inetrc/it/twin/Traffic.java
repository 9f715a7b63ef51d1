package io.inetrc.it.twin;

import static java.util.stream.Collectors.groupingBy;

import io.inetrc.testkit.DnsServer;
import io.inetrc.testkit.Query;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * The packets that a server got. A loaded machine answers late and so causes repeats, but a repeat
 * comes from the socket of the first query. So sockets tell how often a question was really put.
 */
record Traffic(List<Query> packets) {
  static Traffic at(DnsServer server) {
    return new Traffic(server.queries());
  }

  Traffic only(Predicate<Query> matches) {
    return new Traffic(packets.stream().filter(matches).toList());
  }

  /** By name, type and transport. */
  Map<String, List<Query>> byQuestion() {
    return packets.stream().collect(groupingBy(Query::toString));
  }

  /** The packets without their repeats. */
  int askings() {
    return byQuestion().values().stream().mapToInt(Traffic::sockets).sum();
  }

  int mostPacketsForAQuestion() {
    return byQuestion().values().stream().mapToInt(List::size).max().orElse(0);
  }

  int mostSocketsForAQuestion() {
    return byQuestion().values().stream().mapToInt(Traffic::sockets).max().orElse(0);
  }

  private static int sockets(List<Query> queries) {
    return (int) queries.stream().map(Query::sourcePort).distinct().count();
  }

  /** For each question, its packets and sockets. */
  @Override
  public String toString() {
    Map<String, String> counts = new TreeMap<>();
    byQuestion().forEach((question, all) -> counts.put(question, all.size() + "/" + sockets(all)));
    return counts.toString();
  }
}
