package io.inetrc.internal.settings.term;

import io.inetrc.Family;
import io.inetrc.internal.address.IpAddress;
import java.util.ArrayList;
import java.util.List;

/** Writes an entry as it would stand in an inetrc. */
public final class EntryText {
  private EntryText() {}

  public static String of(Entry entry) {
    List<String> parts = new ArrayList<>();
    for (Argument argument : entry.term().arguments) {
      boolean leftOut =
          (argument == Argument.SCOPE && entry.pattern().isEmpty())
              || (argument == Argument.PORT && entry.number() == Entry.DNS_PORT);
      if (!leftOut) {
        parts.add(value(entry, argument));
      }
    }
    String name = entry.term().spelling();
    return parts.isEmpty() ? name + "." : "{" + name + ", " + String.join(", ", parts) + "}.";
  }

  private static String value(Entry entry, Argument argument) {
    if (argument.isNumber()) {
      return Long.toString(entry.number());
    }
    if (argument.isChoice()) {
      return entry.choice();
    }
    return switch (argument) {
      case ADDRESS -> address(entry.ip());
      case PATTERN, SCOPE -> quote(entry.pattern());
      case PATH, DOMAIN -> quote(entry.text());
      case METHODS -> entry.texts().toString();
      case OPTIONS ->
          entry.options().entrySet().stream()
              .map(option -> option.getKey().written(option.getValue()))
              .toList()
              .toString();
      default ->
          entry.texts().stream()
              .map(name -> quote(name.isEmpty() ? "." : name))
              .toList()
              .toString();
    };
  }

  private static String address(IpAddress address) {
    String text = address.toString();
    return address.family() == Family.INET ? "{" + text.replace('.', ',') + "}" : quote(text);
  }

  /** Writes ASCII alone, which no terminal's encoding can damage. */
  private static String quote(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int c : text.codePoints().toArray()) {
      if (c < ' ' || c > '~') {
        quoted.append("\\x{").append(Integer.toHexString(c)).append('}');
      } else {
        quoted.append(c == '"' || c == '\\' ? "\\" : "").append((char) c);
      }
    }
    return quoted.append('"').toString();
  }
}
