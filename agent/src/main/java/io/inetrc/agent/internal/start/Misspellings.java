package io.inetrc.agent.internal.start;

import io.inetrc.internal.settings.term.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Finds properties that look like settings of ours, and would be ignored in silence. */
final class Misspellings {
  private static final String PREFIX = "inetrc.";

  private Misspellings() {}

  static List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    checkSwitch(Vetoes.VARIABLE, System.getenv(Vetoes.VARIABLE), warnings);
    checkSwitch("-D" + Vetoes.PROPERTY, System.getProperty(Vetoes.PROPERTY), warnings);
    Map<String, String> strays = new TreeMap<>();
    for (Object key : System.getProperties().keySet()) {
      if (key instanceof String name && name.startsWith(PREFIX) && !name.equals(Vetoes.PROPERTY)) {
        strays.put(name, System.getProperty(name, ""));
      }
    }
    if (!strays.isEmpty()) {
      respell(strays, warnings);
    }
    return warnings;
  }

  private static void checkSwitch(String name, @Nullable String value, List<String> warnings) {
    if (value != null && !value.isBlank() && !value.strip().equalsIgnoreCase("true")) {
      warnings.add(
          name + "=" + value + " is ignored; to switch the agent off, write " + name + "=false");
    }
  }

  private static void respell(Map<String, String> strays, List<String> warnings) {
    List<String> ignored = new ArrayList<>();
    List<String> argument = new ArrayList<>();
    for (Map.Entry<String, String> stray : strays.entrySet()) {
      String word = bare(stray.getKey().substring(PREFIX.length()));
      String term = termLike(word);
      if (List.of("file", "config", "configfile", "path", "inetrc").contains(word)) {
        argument.add(0, stray.getValue());
      } else if (term != null) {
        argument.add(term + "=" + stray.getValue());
      } else {
        continue;
      }
      ignored.add("-D" + stray.getKey());
    }
    if (!ignored.isEmpty()) {
      String right = String.join(",", argument);
      warnings.add(
          String.join(" and ", ignored)
              + (ignored.size() == 1 ? " is" : " are")
              + " ignored; write -javaagent:inetrc-agent.jar="
              + right
              + ", or with no argument there, -Dinetrc="
              + right);
    }
  }

  private static @Nullable String termLike(String word) {
    for (Term term : Term.values()) {
      if (bare(term.spelling()).equals(word)) {
        return term.spelling();
      }
    }
    return null;
  }

  // max_ttl, max.ttl, max-ttl and maxTtl are all the same.
  private static String bare(String name) {
    return name.replace("_", "").replace(".", "").replace("-", "").toLowerCase(Locale.ROOT);
  }
}
