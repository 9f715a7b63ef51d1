package io.inetrc.internal.settings.term;

import java.io.File;

/**
 * An agent's argument, parted into its file and its inline terms.
 *
 * @param path empty if no file is named
 * @param text holds the terms, from {@code termsStart} on
 */
public record AgentArgument(String path, String text, int termsStart) {
  private static final int MAX_PATH = 4096;

  /** The file stands first, or anywhere after {@code config=}, {@code inetrc=} or {@code file=}. */
  public static AgentArgument of(String argument) {
    int length = existingLength(argument);
    if (length == 0 && (!isPair(argument, 0) || beginsWithDirectory(argument))) {
      length = lengthBeforePair(argument);
    }
    if (length > 0) {
      return new AgentArgument(argument.substring(0, length), argument, length);
    }
    int start = 0;
    do {
      if (isPair(argument, start)) {
        int equals = argument.indexOf('=', start);
        AgentArgument named =
            namesFile(argument.substring(start, equals).strip())
                ? without(argument, start, equals + 1)
                : null;
        if (named != null && !named.path.isEmpty()) {
          return named;
        }
      }
      start = argument.indexOf(',', start) + 1;
    } while (start > 0 && start < MAX_PATH);
    return new AgentArgument("", argument, 0);
  }

  static boolean namesFile(String key) {
    return key.equals("config") || key.equals("inetrc") || key.equals("file");
  }

  private static AgentArgument without(String argument, int pairStart, int valueStart) {
    String rest = argument.substring(valueStart);
    int length = existingLength(rest);
    length = length > 0 ? length : lengthBeforePair(rest);
    String path = rest.substring(0, length).strip();
    if (path.length() > 1 && path.startsWith("\"") && path.endsWith("\"")) {
      path = path.substring(1, path.length() - 1);
    }
    String terms =
        length < rest.length()
            ? argument.substring(0, pairStart).concat(rest.substring(length + 1))
            : argument.substring(0, Math.max(0, pairStart - 1));
    return new AgentArgument(path, terms, 0);
  }

  /** A path may hold commas and equals signs. A file that exists settles any doubt. */
  private static int existingLength(String text) {
    for (int end = Math.min(text.length(), MAX_PATH);
        end > 0;
        end = text.lastIndexOf(',', end - 1)) {
      if (new File(text.substring(0, end)).exists()) {
        return end;
      }
    }
    return 0;
  }

  private static int lengthBeforePair(String text) {
    int comma = text.indexOf(',');
    while (comma >= 0 && !isPair(text, comma + 1)) {
      comma = text.indexOf(',', comma + 1);
    }
    return comma < 0 ? text.length() : comma;
  }

  /** Tells env=prod/inetrc, a file that is missing, from an unknown term that would only warn. */
  private static boolean beginsWithDirectory(String argument) {
    int comma = argument.indexOf(',');
    String first = comma < 0 ? argument : argument.substring(0, comma);
    String key = first.substring(0, first.indexOf('=')).strip();
    return (first.contains("/") || first.contains("\\"))
        && !namesFile(key)
        && Term.spelled(key) == null;
  }

  private static boolean isPair(String text, int from) {
    for (int at = from; at < text.length(); at++) {
      char c = text.charAt(at);
      if (!Character.isLetterOrDigit(c) && c != '_' && c != '-' && c != ' ') {
        return c == '=';
      }
    }
    return false;
  }
}
