package io.inetrc.internal.settings.system;

import io.inetrc.internal.settings.term.Entry;
import io.inetrc.internal.settings.term.Term;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The files that gave the order of lookups before nsswitch.conf did. */
public final class HostConf {
  private HostConf() {}

  /** Linux has "order hosts,bind", BSD/OS "hosts local" on a line each, FreeBSD the bare words. */
  public static @Nullable Entry lookup(String format, String path, String text) {
    List<String> sources = new ArrayList<>();
    for (Lines lines = new Lines(text); lines.next(); ) {
      List<String> words = Lines.words(lines.lineWithoutComment().replace(',', ' '));
      if (words.isEmpty()) {
        continue;
      }
      if (format.equals("host_conf_freebsd")) {
        sources.add(words.get(0));
      } else if (words.get(0).equals(format.equals("host_conf_linux") ? "order" : "hosts")) {
        sources.addAll(words.subList(1, words.size()));
      }
    }
    return lookup(sources, path);
  }

  static @Nullable Entry lookup(List<String> sources, String origin) {
    Set<String> methods = new LinkedHashSet<>();
    for (String source : sources) {
      String method = source.equals("local") ? "file" : Entry.method(source);
      if (method != null) {
        methods.add(method);
      }
    }
    return methods.isEmpty() ? null : Entry.ofTexts(Term.LOOKUP, List.copyOf(methods), origin);
  }
}
