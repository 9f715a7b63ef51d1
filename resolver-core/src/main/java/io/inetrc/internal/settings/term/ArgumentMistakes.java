package io.inetrc.internal.settings.term;

import io.inetrc.SettingsException;
import io.inetrc.internal.settings.text.Source;
import java.io.File;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Words what is wrong with an agent's argument as a whole. Loaded only after an error. */
public final class ArgumentMistakes {
  private static final int LONGEST_MENDED = 1000;

  /** A habit from elsewhere, and how to undo it. */
  private enum Habit {
    QUOTES(
        "the quotes reached the agent, as no shell removed them",
        "\\\\?[\"'\u2018\u2019\u201c\u201d]",
        ""),
    TERMS(
        "terms in braces belong in a file, and inline they are name=value",
        "\\{\\s*+(\\w++)\\s*+,\\s*+([^{}]*+)}\\s*+[.,]?\\s*+",
        "$1=$2,"),
    PREFIX("a name takes nothing before it", "(^|,)(=|--|-D)(inetrc\\.)?(?=\\w+=)", "$1"),
    SEPARATOR("inline terms are separated by commas", "(?<!,)[;&|:\\s]++(?=\\w++=)|;$", ","),
    COLON("inline terms are written name=value", "(^|,)([a-z_\\d]{2,}+)[:\\s]++(?!=)", "$1$2=");

    private final String cause;
    private final Pattern sign;
    private final String replacement;

    Habit(String cause, String sign, String replacement) {
      this.cause = cause;
      this.sign = Pattern.compile(sign);
      this.replacement = replacement;
    }
  }

  private ArgumentMistakes() {}

  /** Returns an error that shows the argument mended, or null if nothing mends it. */
  public static @Nullable SettingsException explain(String argument) {
    if (argument.length() > LONGEST_MENDED) {
      return null;
    }
    Source source = new Source(InlineTerms.ORIGIN, argument);
    SettingsException variable = TermMistakes.variable(source, 0, argument.length(), "");
    if (variable != null) {
      return variable;
    }
    String mended = argument;
    for (Habit habit : Habit.values()) {
      Matcher sign = habit.sign.matcher(mended);
      if (sign.find()) {
        int at = mended.equals(argument) ? sign.start() : 0;
        mended = sign.replaceAll(habit.replacement).replaceFirst(",$", "");
        if (isGood(mended)) {
          return source.error(at, habit.cause + "; write " + mended);
        }
      }
    }
    if (argument.matches("(?s)[\"'\\[]*+\\{.*")) {
      return source.error(
          0, "terms in braces belong in a file; save them in one and give its path");
    }
    return argument.matches("(?s)([\"']).*\\1")
        ? source.error(
            0, Habit.QUOTES.cause + "; write " + argument.substring(1, argument.length() - 1))
        : null;
  }

  private static boolean isGood(String argument) {
    AgentArgument parts = AgentArgument.of(argument);
    Source source = new Source("", parts.text());
    try {
      InlineTerms.read(source, parts.termsStart());
    } catch (SettingsException stillWrong) {
      return false;
    }
    return !argument.isEmpty()
        && source.warnings().isEmpty()
        && (parts.path().isEmpty() || new File(parts.path()).exists());
  }
}
