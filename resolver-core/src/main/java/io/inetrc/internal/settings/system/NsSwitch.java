package io.inetrc.internal.settings.system;

import io.inetrc.internal.settings.term.Entry;
import io.inetrc.internal.settings.term.Term;
import io.inetrc.internal.settings.text.Names;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The hosts line of nsswitch.conf, in lower case.
 *
 * @param sources empty if the file has no such line
 */
public record NsSwitch(List<Source> sources, String origin) {
  /** A source, with the actions that follow it in their brackets and without spaces, or "". */
  public record Source(String name, String action) {}

  public static NsSwitch read(String path, String text) {
    NsSwitch found = new NsSwitch(List.of(), path);
    for (Lines lines = new Lines(text); lines.next(); ) {
      String line = Names.lower(lines.lineWithoutComment());
      List<String> words =
          Lines.words(line.replace(':', ' ').replace("[", " [").replace("]", "] "));
      if (words.size() > 1 && words.get(0).equals("hosts")) {
        found = new NsSwitch(sourcesIn(words), path + ':' + lines.number());
      }
    }
    return found;
  }

  private static List<Source> sourcesIn(List<String> words) {
    List<Source> sources = new ArrayList<>();
    for (int at = 1; at < words.size(); ) {
      String source = words.get(at++);
      StringBuilder action = new StringBuilder();
      if (at < words.size() && words.get(at).startsWith("[")) {
        do {
          action.append(words.get(at++));
        } while (at < words.size() && !words.get(at - 1).contains("]"));
      }
      sources.add(new Source(source, action.toString()));
    }
    return sources;
  }

  /**
   * The nearest {@code lookup} term, or null if there is no line: the leading sources that we can
   * do ourselves, and the system for the rest.
   */
  public @Nullable Entry lookup() {
    return sources.isEmpty() ? null : Entry.ofTexts(Term.LOOKUP, methods(), origin);
  }

  private List<String> methods() {
    Set<String> methods = new LinkedHashSet<>();
    boolean complete = true;
    for (Source each : sources) {
      String source = each.name;
      String action = each.action;
      if (knowsOnlyLocalNames(source)) {
        complete = false;
        continue;
      }
      List<String> ours = !action.startsWith("[success=") ? ours(source) : List.of();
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

  /** These answer for few names, and leave the others to the sources after them. */
  private static boolean knowsOnlyLocalNames(String source) {
    return source.startsWith("mdns") || source.equals("myhostname") || source.equals("mymachines");
  }
}
