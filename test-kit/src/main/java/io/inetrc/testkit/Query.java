package io.inetrc.testkit;

import java.util.Locale;
import java.util.function.Predicate;
import org.xbill.DNS.Message;
import org.xbill.DNS.Record;
import org.xbill.DNS.Type;

/**
 * One question that a {@link DnsServer} received.
 *
 * @param name in lower case, without the final dot
 * @param type a constant of {@link Type}
 */
public record Query(
    String name, int type, boolean tcp, int id, int sourcePort, boolean edns, Message message) {

  static Query of(Message message, boolean tcp, int sourcePort) {
    Record question = message.getQuestion();
    return new Query(
        plain(question.getName().toString()),
        question.getType(),
        tcp,
        message.getHeader().getID(),
        sourcePort,
        message.getOPT() != null,
        message);
  }

  public static Predicate<Query> any() {
    return query -> true;
  }

  public static Predicate<Query> named(String name) {
    String wanted = plain(name);
    return query -> query.name.equals(wanted);
  }

  public static Predicate<Query> ofType(int type) {
    return query -> query.type == type;
  }

  private static String plain(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    return lower.endsWith(".") ? lower.substring(0, lower.length() - 1) : lower;
  }

  @Override
  public String toString() {
    return name + " " + Type.string(type) + (tcp ? " over TCP" : "");
  }
}
