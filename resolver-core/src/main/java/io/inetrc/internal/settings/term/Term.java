package io.inetrc.internal.settings.term;

import static io.inetrc.internal.settings.term.Argument.ADDRESS;
import static io.inetrc.internal.settings.term.Argument.BOOLEAN;
import static io.inetrc.internal.settings.term.Argument.DOMAINS;
import static io.inetrc.internal.settings.term.Argument.IGNORED;
import static io.inetrc.internal.settings.term.Argument.PATH;
import static io.inetrc.internal.settings.term.Argument.PORT;
import static io.inetrc.internal.settings.term.Argument.SCOPE;
import static io.inetrc.internal.settings.term.Argument.SECONDS;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Every term, with its default and its arguments, from which its check and its printed form follow.
 * They are printed in this order, Erlang's before ours, because Erlang stops at one it does not
 * know. A term whose default is "" has none, or one that depends on the system.
 */
public enum Term {
  LOOKUP("", Argument.METHODS),
  HOSTS_FILE("", PATH),
  RESOLV_CONF("", PATH),
  FILE("", Argument.FORMAT, PATH),
  CLEAR_NS(""),
  CLEAR_SEARCH(""),
  HOST("", ADDRESS, Argument.NAMES),
  NAMESERVER("", ADDRESS, PORT),
  ALT_NAMESERVER("", ADDRESS, PORT),
  SEARCH("", DOMAINS),
  DOMAIN("", Argument.DOMAIN),
  CACHE_SIZE("10000", Argument.SIZE),
  CACHE_REFRESH("3600000", Argument.PERIOD),
  TIMEOUT("5000", Argument.WAIT),
  RETRY("2", Argument.ROUNDS),
  SERVFAIL_RETRY_TIMEOUT("0", Argument.PAUSE),
  INET6("false", BOOLEAN),
  USEVC("false", BOOLEAN),
  EDNS("0", Argument.VERSION),
  UDP_PAYLOAD_SIZE("1232", Argument.PAYLOAD),
  DNSSEC_OK("false", BOOLEAN),

  ORDER("preserve", SCOPE, Argument.MODE),
  MAX_TTL("30", SCOPE, SECONDS),
  MIN_TTL("1", SCOPE, SECONDS),
  NEGATIVE_TTL("10", SECONDS),
  SERVE_STALE("3600", SECONDS),
  PREFETCH("true", BOOLEAN),
  NDOTS("1", Argument.DOTS),
  NAMESERVER_FOR("", Argument.PATTERN, ADDRESS, PORT),
  MERGE_ANSWERS("", Argument.PATTERN, SECONDS),
  DRAIN("0", SCOPE, SECONDS),
  CONNECT_TIMEOUT("0", Argument.PAUSE),
  INET_DEFAULT_CONNECT_OPTIONS("", Argument.OPTIONS),
  INET_DEFAULT_LISTEN_OPTIONS("", Argument.OPTIONS),
  AVOID_FAILED("0", SECONDS),
  NETTY("true", BOOLEAN),
  JMX("false", BOOLEAN),
  LOG("warn", Argument.LEVEL),
  AUDIT("false", BOOLEAN),
  ENABLED("true", BOOLEAN),

  // These act on the terms above and are never in force themselves.
  SHUFFLE("", BOOLEAN),
  REPLACE_NS("", Argument.SERVERS),
  REPLACE_SEARCH("", DOMAINS),
  LOAD_HOSTS_FILE("", Argument.HOSTS),
  CLEAR_HOSTS(""),
  CLEAR_CACHE(""),
  RESET(""),

  TCP("", IGNORED),
  UDP("", IGNORED),
  SCTP("", IGNORED),
  SOCKS5_SERVER("", IGNORED),
  SOCKS5_PORT("", IGNORED),
  SOCKS5_METHODS("", IGNORED),
  SOCKS5_NOPROXY("", IGNORED),
  REGISTRY("", IGNORED),
  RANDOM("", IGNORED);

  private final String spelling = name().toLowerCase(Locale.ROOT);
  private final String defaultValue;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  final List<Argument> arguments;

  Term(String defaultValue, Argument... arguments) {
    this.defaultValue = defaultValue;
    this.arguments = List.of(arguments);
  }

  static @Nullable Term spelled(String spelling) {
    for (Term term : values()) {
      if (term.spelling.equals(spelling)) {
        return term;
      }
    }
    return null;
  }

  public String spelling() {
    return spelling;
  }

  public boolean hasEffect() {
    return this != CLEAR_CACHE && !arguments.contains(IGNORED);
  }

  /** Whether the term may stand many times, each adding to the others. */
  public boolean addsUp() {
    return this == FILE || this == SEARCH || arguments.contains(ADDRESS);
  }

  public @Nullable Entry defaultEntry() {
    if (defaultValue.isEmpty()) {
      return null;
    }
    return arguments.get(arguments.size() - 1).isNumber()
        ? Entry.ofNumber(this, Long.parseLong(defaultValue), Entry.DEFAULT)
        : Entry.ofChoice(this, defaultValue, Entry.DEFAULT);
  }

  int requiredArguments() {
    int count = 0;
    for (Argument argument : arguments) {
      count += argument.isOptional() ? 0 : 1;
    }
    return count;
  }

  /** Returns the ways to write the term, for messages. */
  String usage() {
    String shortest = form(false);
    return requiredArguments() == arguments.size() ? shortest : shortest + " or " + form(true);
  }

  private String form(boolean withOptional) {
    List<String> parts = new ArrayList<>(List.of(spelling));
    for (Argument argument : arguments) {
      if (withOptional || !argument.isOptional()) {
        parts.add(argument.label);
      }
    }
    return arguments.isEmpty() ? spelling : "{" + String.join(", ", parts) + "}";
  }
}
