package io.inetrc.internal.settings.system;

import io.inetrc.internal.settings.term.Entry;
import io.inetrc.internal.settings.term.Term;
import io.inetrc.internal.settings.text.Names;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the lookup chain that gives what the hosts line of nsswitch.conf gives. We do its leading
 * sources ourselves, and leave everything from the first one that we cannot do to the system.
 */
public final class NsSwitch {
  private NsSwitch() {}

  /** Returns null if the file has no hosts line. */
  public static @Nullable Entry lookup(String path, String text) {
    Entry lookup = null;
    for (Lines lines = new Lines(text); lines.next(); ) {
      String line = Names.lower(lines.lineWithoutComment());
      List<String> words = Lines.words(line.replace(':', ' ').replace("[", " ["));
      if (words.size() > 1 && words.get(0).equals("hosts")) {
        List<String> methods = methods(words.subList(1, words.size()));
        lookup = Entry.ofTexts(Term.LOOKUP, methods, path + ':' + lines.number());
      }
    }
    return lookup;
  }

  private static List<String> methods(List<String> words) {
    Set<String> methods = new LinkedHashSet<>();
    boolean complete = true;
    for (int at = 0; at < words.size(); ) {
      String source = words.get(at++);
      StringBuilder action = new StringBuilder();
      if (at < words.size() && words.get(at).startsWith("[")) {
        do {
          action.append(words.get(at++));
        } while (at < words.size() && !words.get(at - 1).contains("]"));
      }
      if (knowsOnlyLocalNames(source)) {
        complete = false;
        continue;
      }
      List<String> ours = action.indexOf("[success=") < 0 ? ours(source) : List.of();
      methods.addAll(ours);
      if (ours.isEmpty() || !action.isEmpty() || source.equals("resolve")) {
        complete = false;
        break;
      }
    }
    if (!complete || !methods.contains("dns")) {
      methods.add("native");
    }
    return List.copyOf(methods);
  }

  private static List<String> ours(String source) {
    return switch (source) {
      case "files" -> List.of("file");
      case "dns" -> List.of("dns");
      // systemd-resolved reads the hosts file and then asks the servers.
      case "resolve" -> List.of("file", "dns");
      default -> List.of();
    };
  }

  /** These answer for names that DNS does not have, so they can as well be asked after it. */
  private static boolean knowsOnlyLocalNames(String source) {
    return source.startsWith("mdns") || source.equals("myhostname") || source.equals("mymachines");
  }
}
