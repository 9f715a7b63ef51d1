package io.inetrc.internal.settings.term;

import io.inetrc.SettingsException;
import io.inetrc.internal.settings.text.Source;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Another kind of settings file, given in place of an inetrc. Loaded only after an error. */
enum ForeignFormat {
  JSON("JSON", "\\A[\\s\\[]*+\\{\\s*+\"[^\"\\n]*+\"\\s*+:"),
  XML("XML", "\\A\\s*+<[?!A-Za-z]"),
  NSSWITCH("an nsswitch.conf", "(?m)^hosts:\\h++(files|dns)\\b"),
  YAML("YAML", "(?m)^(---|\\h*+(-\\h++)?[A-Za-z][\\w.-]*+:(\\h|$))"),
  PROPERTIES("a properties file", "(?m)^\\h*+(export\\h++)?[A-Za-z][\\w.-]*+\\h*+=");

  private static final Pattern TERM_LINE = Pattern.compile("(?m)^\\h*+\\[?\\{\\h*+'?\\w++'?\\h*+,");
  private static final Pattern PAIR =
      Pattern.compile(
          "(?<![\\w.-])([\\w.-]{1,60}+)\"?\\h*+[=:]\\h*+(\\[[^]\\n]{0,99}]|[^,}\\s]{0,99})");
  private static final int MOST_PAIRS_TRIED = 100;

  private final String title;
  private final Pattern sign;

  ForeignFormat(String title, String sign) {
    this.title = title;
    this.sign = Pattern.compile(sign);
  }

  static @Nullable SettingsException recognise(Source source) {
    if (TERM_LINE.matcher(source.text()).find()) {
      return null;
    }
    for (ForeignFormat format : values()) {
      Matcher sign = format.sign.matcher(source.text());
      if (sign.find()) {
        String what = "this looks like " + format.title + ", but an inetrc holds Erlang terms";
        return source.error(sign.start(), what + ", such as " + example(source.text()));
      }
    }
    return null;
  }

  /** Writes the first of the file's own settings that we have a term for. */
  private static String example(String text) {
    Matcher pair = PAIR.matcher(text);
    for (int tried = 0; tried < MOST_PAIRS_TRIED && pair.find(); tried++) {
      String key = pair.group(1);
      Term term =
          key.endsWith("negative.ttl")
              ? Term.NEGATIVE_TTL
              : Suggestion.meant(key.substring(key.lastIndexOf('.') + 1));
      if (term != null && term.hasEffect()) {
        return written(term, pair.group(2));
      }
    }
    return "{order, shuffle}.";
  }

  private static String written(Term term, String value) {
    try {
      List<Entry> entries = InlineTerms.read(new Source("", term.spelling() + "=" + value), 0);
      return value.isEmpty() ? term.usage() + "." : EntryText.of(entries.get(0));
    } catch (SettingsException noSuchValue) {
      return term.usage() + ".";
    }
  }
}
