package io.inetrc.internal.settings.term;

import io.inetrc.internal.address.IpAddress;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One checked use of a term. Of the values it has those that the term's arguments call for.
 *
 * @param pattern in lower case without a final dot; empty for all names
 * @param texts the names, domains or methods, or the one path or domain
 * @param origin where it was written, such as {@code /etc/resolv.conf:3}
 */
public record Entry(
    Term term,
    String pattern,
    @Nullable IpAddress address,
    long number,
    String choice,
    List<String> texts,
    Map<SocketOption, Integer> options,
    String origin) {
  public static final String DEFAULT = "default";
  public static final int DNS_PORT = 53;

  public static Entry ofNumber(Term term, long number, String origin) {
    return new Entry(term, "", null, number, "", List.of(), Map.of(), origin);
  }

  public static Entry ofChoice(Term term, String choice, String origin) {
    return new Entry(term, "", null, 0, choice, List.of(), Map.of(), origin);
  }

  public static Entry ofTexts(Term term, List<String> texts, String origin) {
    return new Entry(term, "", null, 0, "", List.copyOf(texts), Map.of(), origin);
  }

  public static Entry ofServer(IpAddress address, long port, String origin) {
    return new Entry(Term.NAMESERVER, "", address, port, "", List.of(), Map.of(), origin);
  }

  /** Returns file, dns or native for any of the words that Erlang takes for these methods. */
  public static @Nullable String method(String word) {
    return switch (word) {
      case "file", "files", "hosts" -> "file";
      case "dns", "bind" -> "dns";
      case "native", "yp", "nis", "nisplus" -> "native";
      default -> null;
    };
  }

  /** Returns the same values under another term. */
  public Entry as(Term other) {
    return new Entry(other, pattern, address, number, choice, texts, options, origin);
  }

  public IpAddress ip() {
    return Objects.requireNonNull(address);
  }

  public String text() {
    return texts.get(0);
  }

  public boolean isOn() {
    return !choice.equals("false");
  }
}
