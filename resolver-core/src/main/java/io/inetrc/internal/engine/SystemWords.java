package io.inetrc.internal.engine;

import io.inetrc.LookupException.Reason;
import io.inetrc.internal.settings.SystemRole;
import io.inetrc.internal.system.LibcMessages;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The words in which this platform's JDK tells of a failure, in the process's language. */
final class SystemWords {
  /** No resolver sends a query for an empty label, so this shows the words for a denial. */
  private static final String IMPOSSIBLE_NAME = "inetrc..invalid";

  private record Words(String noSuchName, String noAddress, String outage) {}

  private static final Words GLIBC =
      new Words(
          "Name or service not known",
          "No address associated with hostname",
          "Temporary failure in name resolution");

  private static final String MACOS = "nodename nor servname provided, or not known";

  /** glibc, musl, Windows, macOS, and the JDK's own reader of a hosts file. */
  private static final List<Words> ENGLISH =
      List.of(
          GLIBC,
          new Words("Name does not resolve", "Name has no usable address", "Try again"),
          new Words(
              "No such host is known",
              "The requested name is valid, but no data of the requested type was found",
              "This is usually a temporary error during hostname resolution"),
          new Words(MACOS, MACOS, MACOS),
          new Words("Unable to resolve host", GLIBC.noAddress, GLIBC.outage));

  private final Platform platform;
  private volatile @Nullable Words learned;

  SystemWords(Platform platform) {
    this.platform = platform;
  }

  /** Returns null if the words are not known, or may mean a denial as well as an outage. */
  @Nullable Reason reasonIn(String message, SystemRole role) {
    Words known = englishIn(message);
    Words words = known != null ? known : here(role);
    boolean denial = message.contains(words.noSuchName);
    if (!words.outage.isEmpty() && message.contains(words.outage)) {
      return denial ? null : Reason.SERVER_FAILURE;
    }
    return denial || (!words.noAddress.isEmpty() && message.contains(words.noAddress))
        ? Reason.NO_SUCH_NAME
        : null;
  }

  String of(Reason reason, SystemRole role) {
    Words words = here(role);
    if (reason == Reason.NO_ADDRESS) {
      return words.noAddress.isEmpty() ? GLIBC.noAddress : words.noAddress;
    }
    if (reason == Reason.NO_SUCH_NAME || reason == Reason.BAD_NAME) {
      return words.noSuchName;
    }
    return words.outage.isEmpty() ? GLIBC.outage : words.outage;
  }

  private Words here(SystemRole role) {
    // The application's own resolver is not to be troubled with names that nobody asked for.
    if (!role.isTheCLibrary()) {
      return GLIBC;
    }
    Words words = learned;
    if (words == null) {
      words = learn();
      learned = words;
    }
    return words;
  }

  private Words learn() {
    String denial = "";
    try {
      platform.addresses(IMPOSSIBLE_NAME);
    } catch (UnknownHostException e) {
      denial = e.getMessage() == null ? "" : e.getMessage();
    }
    Words known = englishIn(denial);
    // Unix puts the name first and Windows last, if the JDK shows it at all.
    denial = denial.replace(" (" + IMPOSSIBLE_NAME + ")", "").replace(IMPOSSIBLE_NAME, "");
    denial = (denial.startsWith(":") ? denial.substring(1) : denial).strip();
    if (known != null || denial.isEmpty()) {
      return known != null ? known : GLIBC;
    }
    Map<String, String> translated =
        LibcMessages.inLanguageOf(GLIBC.noSuchName, denial, List.of(GLIBC.noAddress, GLIBC.outage));
    return new Words(
        denial,
        translated.getOrDefault(GLIBC.noAddress, ""),
        translated.getOrDefault(GLIBC.outage, ""));
  }

  private static @Nullable Words englishIn(String message) {
    for (Words words : ENGLISH) {
      if (message.contains(words.noSuchName)
          || message.contains(words.noAddress)
          || message.contains(words.outage)) {
        return words;
      }
    }
    return null;
  }
}
