package io.inetrc.internal.settings.term;

import io.inetrc.SettingsException;
import io.inetrc.internal.settings.syntax.Value;
import io.inetrc.internal.settings.syntax.Value.Kind;
import io.inetrc.internal.settings.text.Source;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Rewords an error whose cause only knowledge of the terms shows. Loaded when there is one. */
final class TermMistakes {
  /** As shells, Maven, template engines and Windows write them. */
  private static final Pattern VARIABLE =
      Pattern.compile(
          "\\$\\{[^}\\n]{1,60}}|\\$\\(\\w{1,60}\\)|\\$[A-Za-z_]\\w{1,60}|%[A-Z_]{2,60}%"
              + "|\\{\\{\\h*+[A-Za-z.][^{},\\n]{0,60}}}|<%=[^>\\n]{1,60}>|@[\\w.]{1,60}@");

  private static final Pattern NAME = Pattern.compile("\\{?\\s*+([A-Za-z][\\w-]{0,40})");
  private static final Pattern STRING_OR_WORD = Pattern.compile("\"[^\"]*+\"|[A-Za-z][\\w-]*+");
  private static final int LONGEST_REWRITTEN = 200;

  private TermMistakes() {}

  /** Returns a better error than the one just made for the term at {@code start}, or that one. */
  static SettingsException reword(Source source, int start, SettingsException error) {
    int at = source.lastErrorOffset();
    SettingsException better = ForeignFormat.recognise(source);
    Matcher name = NAME.matcher(source.text()).region(start, source.text().length());
    Term term = name.lookingAt() ? Suggestion.meant(name.group(1)) : null;
    if (better == null) {
      better = variable(source, start, at, term == null ? "" : ", as in " + term.usage());
    }
    if (better == null && term != null) {
      better = misspelt(source, start, at);
    }
    return better == null ? error : better;
  }

  /** Looks for one in the term from {@code start}, up to the end of the value at {@code at}. */
  static @Nullable SettingsException variable(Source source, int start, int at, String form) {
    String text = source.text();
    Matcher variable = VARIABLE.matcher(text).region(start, text.length());
    if (!variable.find()) {
      return null;
    }
    int found = variable.start();
    String lead = text.substring(Math.max(start, text.lastIndexOf('\n', found) + 1), found);
    boolean isCause =
        found <= at
            ? lead.indexOf('%') < 0
            : text.substring(at, found).chars().noneMatch(c -> ",%\n".indexOf(c) >= 0);
    String what = "variables such as " + variable.group() + " are not expanded";
    return isCause ? source.error(found, what + "; write the value itself" + form) : null;
  }

  private static @Nullable SettingsException misspelt(Source source, int start, int at) {
    String text = source.text();
    int lineEnd = text.indexOf('\n', at);
    int end = lineEnd < 0 ? text.length() : lineEnd;
    if (end - start > LONGEST_REWRITTEN) {
      return null;
    }
    String mended =
        STRING_OR_WORD
            .matcher(text.substring(start, end))
            .replaceAll(word -> Matcher.quoteReplacement(respelt(word.group())));
    try {
      Source trial = new Source("", mended);
      String term = mended.substring(0, TermReader.endOfFirst(trial));
      String what = "terms and their words are in lower case, with _ between parts; write ";
      boolean isMended = trial.warnings().isEmpty() && !text.startsWith(term, start);
      return isMended ? source.error(at, what + term.replaceAll("\\s+", " ")) : null;
    } catch (SettingsException stillWrong) {
      return null;
    }
  }

  private static String respelt(String word) {
    if (word.startsWith("\"")) {
      return word;
    }
    Term term = Suggestion.respelt(word);
    return term == null ? word.toLowerCase(Locale.ROOT) : term.spelling();
  }

  /** Returns an error that shows the values in the order that reads well, if one does. */
  static SettingsException reorder(
      Source source, Term term, List<Value> values, SettingsException error) {
    for (int turn = 0; values.size() > 1 && turn < 2 * values.size(); turn++) {
      List<Value> order = new ArrayList<>(values);
      if (turn >= values.size()) {
        Collections.reverse(order);
      }
      Collections.rotate(order, turn);
      Entry entry = order.equals(values) ? null : read(source, term, order);
      if (entry != null) {
        String cause =
            order.get(0).equals(values.get(0))
                ? "the values are in the wrong order"
                : "the " + noun(term.arguments.get(0)) + " goes first";
        return source.error(
            values.get(0).start(),
            term.spelling() + ": " + cause + "; write " + EntryText.of(entry));
      }
    }
    return error;
  }

  private static String noun(Argument argument) {
    return argument == Argument.SCOPE ? "pattern" : argument.name().toLowerCase(Locale.ROOT);
  }

  private static @Nullable Entry read(Source source, Term term, List<Value> values) {
    int last = values.size() - 1;
    Value names = values.get(last);
    List<Value> tried = new ArrayList<>(values);
    if (term == Term.HOST && names.kind() == Kind.STRING) {
      tried.set(last, Value.ofItems(Kind.LIST, List.of(names), names.start(), names.end()));
    }
    try {
      return new TermReader(new Source("", source.text())).entry(term, tried, "");
    } catch (SettingsException stillWrong) {
      return null;
    }
  }
}
