package io.inetrc.internal.settings.term;

import io.inetrc.internal.settings.syntax.Value;
import io.inetrc.internal.settings.syntax.Value.Kind;
import io.inetrc.internal.settings.text.Source;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Checks a list of socket options. Of one that is given twice the last wins. */
final class SocketOptionReader {
  private static final String ERLANG_ONLY =
      """
      active backlog binary bind_to_device buffer debug delay_send deliver dontroute \
      exclusiveaddruse exit_on_close fd header high_msgq_watermark high_watermark ifaddr inet \
      inet6 inet_backend ip ipv6_v6only line_delimiter list local low_msgq_watermark \
      low_watermark mode netns nopush packet packet_size port priority raw read_ahead \
      read_packets recvtclass recvtos recvttl reuseaddr reuseport reuseport_lb send_timeout \
      send_timeout_close show_econnreset tclass tcp_module ttl\
      """;

  private final Source source;
  private final Term term;
  private final ValueReader reader;

  SocketOptionReader(Source source, Term term) {
    this.source = source;
    this.term = term;
    this.reader = new ValueReader(source, term);
  }

  Map<SocketOption, Integer> read(Value list) {
    Map<SocketOption, Integer> options = new EnumMap<>(SocketOption.class);
    Map<String, SocketOption> known = new LinkedHashMap<>();
    for (SocketOption option : SocketOption.values()) {
      known.put(option.spelling(), option);
    }
    for (Value item : reader.list(list, Argument.OPTIONS)) {
      List<Value> parts = item.kind() == Kind.TUPLE ? item.items() : List.of(item);
      if (parts.isEmpty() || parts.get(0).kind() != Kind.ATOM) {
        throw reader.expected(item, "an option such as {nodelay, true}");
      }
      SocketOption option = known.get(parts.get(0).text());
      if (option == null) {
        warn(parts.get(0), List.copyOf(known.keySet()));
        continue;
      }
      if (parts.size() != 2) {
        throw reader.expected(item, "an option with its value, such as " + option.written(1));
      }
      options.put(option, value(option, parts.get(1)));
    }
    return Collections.unmodifiableMap(options);
  }

  private int value(SocketOption option, Value value) {
    if (option.isSwitch()) {
      return isTrue(value) ? 1 : 0;
    }
    if (option != SocketOption.LINGER) {
      return number(option, value);
    }
    if (value.kind() != Kind.TUPLE || value.items().size() != 2) {
      throw reader.expected(value, "{true, Seconds} or {false, 0} for linger");
    }
    boolean on = isTrue(value.items().get(0));
    int seconds = number(option, value.items().get(1));
    return on ? seconds : SocketOption.NO_LINGER;
  }

  private boolean isTrue(Value value) {
    return reader.choice(value, Argument.BOOLEAN).equals("true");
  }

  private int number(SocketOption option, Value value) {
    if (!ValueReader.isInteger(value, option.min, option.max)) {
      String what = option.unit.isEmpty() ? "a whole number" : "a whole number of " + option.unit;
      throw reader.expected(
          value, what + " from " + option.min + " to " + option.max + " for " + option.spelling());
    }
    return (int) value.number();
  }

  private void warn(Value name, List<String> spellings) {
    if (source.takesWarnings()) {
      String written = source.excerpt(name.start(), name.end());
      String what =
          List.of(ERLANG_ONLY.split(" ")).contains(name.text())
              ? written + " is an option that only Erlang has, and is ignored"
              : "unknown option "
                  + written
                  + " is ignored"
                  + Suggestion.among(spellings, name.text());
      source.warn(name.start(), term.spelling() + ": " + what);
    }
  }
}
