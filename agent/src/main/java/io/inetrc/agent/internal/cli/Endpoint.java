package io.inetrc.agent.internal.cli;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A host as people paste it: alone, with a port, or inside a URL. {@code java.net.URI} finds no
 * host in a JDBC URL, nor one with an underscore.
 */
record Endpoint(String host, @Nullable String port) {
  private static final Pattern WITH_PORT = Pattern.compile("(\\[[^]]*]|[^:]*):([0-9]+)");

  // After "host;" come properties, in which an @ ends no user's name.
  private static final String USER = "(?![^/?#@:]*(?::[0-9]+)?;)[^/?#]*@";
  private static final Pattern URL =
      Pattern.compile("[A-Za-z][\\w+.:@-]*//(?:" + USER + ")?([^/?#;]*)");

  /** Whatever has no port is the host, so that an IPv6 address stays whole. */
  static Endpoint of(String text) {
    Matcher parts = WITH_PORT.matcher(text);
    return parts.matches()
        ? new Endpoint(parts.group(1), parts.group(2))
        : new Endpoint(text, null);
  }

  /** The URLs of databases may list several hosts. A host that is missing is empty. */
  static List<String> hostsIn(String text) {
    Matcher url = URL.matcher(text);
    if (!url.lookingAt()) {
      return List.of(of(text).host());
    }
    return Arrays.stream(url.group(1).split(",", -1)).map(one -> of(one).host()).toList();
  }
}
