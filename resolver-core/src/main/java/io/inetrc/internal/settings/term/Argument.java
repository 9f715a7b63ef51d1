package io.inetrc.internal.settings.term;

import java.util.List;

/** The kinds of value that terms take. */
enum Argument {
  SECONDS("Seconds", 0, Integer.MAX_VALUE),
  SIZE("Names", 0, Integer.MAX_VALUE),
  PERIOD("Milliseconds", 1, 0xffff_ffffL),
  WAIT("Milliseconds", 1, 86_400_000),
  PAUSE("Milliseconds", 0, 86_400_000),
  ROUNDS("Rounds", 1, 1000),
  DOTS("Dots", 0, 15),
  PAYLOAD("Bytes", 512, 65_535),
  /** May be left out. */
  PORT("Port", 1, 65_535),

  BOOLEAN("Bool", "true", "false"),
  MODE("Mode", "preserve", "shuffle", "rotate"),
  LEVEL("Level", "off", "error", "warn", "info", "debug"),
  VERSION("Version", "0", "false", "true"),
  FORMAT(
      "Format",
      "resolv",
      "hosts",
      "nsswitch_conf",
      "host_conf_linux",
      "host_conf_freebsd",
      "host_conf_bsdos"),

  ADDRESS("IP"),
  PATTERN("\"Pattern\""),
  /** May be left out; the term is then about all names. */
  SCOPE("\"Pattern\""),
  PATH("\"Path\""),
  DOMAIN("\"Domain\""),
  DOMAINS("[\"Domain\", ...]"),
  NAMES("[\"Name\", ...]"),
  METHODS("[Method, ...]"),
  SERVERS("[{IP, Port}, ...]"),
  HOSTS("[{IP, \"Name\", [\"Alias\", ...]}, ...]"),
  OPTIONS("[{Option, Value}, ...]"),
  /** Any number of values of any kind, for a term that has no effect. */
  IGNORED("...");

  final String label;
  final long min;
  final long max;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  final List<String> choices;

  Argument(String label, long min, long max) {
    this.label = label;
    this.min = min;
    this.max = max;
    this.choices = List.of();
  }

  Argument(String label, String... choices) {
    this.label = label;
    this.min = 0;
    this.max = 0;
    this.choices = List.of(choices);
  }

  boolean isNumber() {
    return max > 0;
  }

  boolean isChoice() {
    return !choices.isEmpty();
  }

  boolean isOptional() {
    return this == PORT || this == SCOPE;
  }

  boolean isList() {
    return this == DOMAINS || this == NAMES || this == METHODS;
  }
}
