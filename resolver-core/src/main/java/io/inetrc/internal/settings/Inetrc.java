package io.inetrc.internal.settings;

import io.inetrc.SettingsException;
import io.inetrc.internal.settings.term.AgentArgument;
import io.inetrc.internal.settings.term.ArgumentMistakes;
import io.inetrc.internal.settings.term.Entry;
import io.inetrc.internal.settings.term.InlineTerms;
import io.inetrc.internal.settings.term.SocketOption;
import io.inetrc.internal.settings.term.Term;
import io.inetrc.internal.settings.term.TermReader;
import io.inetrc.internal.settings.text.Decoder;
import io.inetrc.internal.settings.text.Source;
import io.inetrc.internal.settings.text.TextFile;
import io.inetrc.internal.support.LogLevel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the user wrote, parsed and checked. The factories throw {@link SettingsException}.
 *
 * <p>This runs in premain. Unless there is an error to word, it and all it calls do without
 * lambdas, streams, regular expressions and switches on enums, which cost milliseconds to load.
 */
public final class Inetrc {
  static final int LIMIT_MIB = 1;
  private static final Inetrc EMPTY = new Inetrc(null, "", "", 0, List.of(), List.of());

  private final @Nullable String path;
  private final String text;
  private final String argument;
  private final int inlineStart;
  private final List<Entry> entries;
  private final List<String> warnings;

  private Inetrc(
      @Nullable String path,
      String text,
      String argument,
      int inlineStart,
      List<Entry> entries,
      List<String> warnings) {
    this.path = path;
    this.text = text;
    this.argument = argument;
    this.inlineStart = inlineStart;
    this.entries = List.copyOf(entries);
    this.warnings = List.copyOf(warnings);
  }

  public static Inetrc empty() {
    return EMPTY;
  }

  public static Inetrc fromFile(Path file) {
    String path = file.toString();
    return parse(path, textOf(path, TextFile.read(path, LIMIT_MIB)), "", 0);
  }

  public static Inetrc fromText(String text) {
    return parse(null, Decoder.normalize(withinLimit("text", text)), "", 0);
  }

  /** Takes nothing, a path, inline terms, or both: see {@link AgentArgument}. */
  public static Inetrc fromArgument(@Nullable String argument) {
    if (argument == null || argument.isBlank()) {
      return EMPTY;
    }
    String given = withinLimit(InlineTerms.ORIGIN, argument).strip();
    AgentArgument parts = AgentArgument.of(given);
    String path = parts.path().isEmpty() ? null : parts.path();
    TextFile file = path == null ? TextFile.of("") : TextFile.read(path, LIMIT_MIB);
    Inetrc written =
        path == null || file.isMissing() ? EMPTY : parse(path, textOf(path, file), "", 0);
    try {
      if (path != null && file.isMissing()) {
        throw unreadable(path, file);
      }
      return written.withInline(parts.text(), parts.termsStart());
    } catch (SettingsException e) {
      SettingsException explained = ArgumentMistakes.explain(given);
      throw explained == null ? e : explained;
    }
  }

  /** Takes the text of a file that this process cannot read, and so will not watch. */
  public static Inetrc fromCopy(String path, String text, String inlineTerms) {
    Inetrc read = parse(path, text, inlineTerms, 0);
    return new Inetrc(null, text, inlineTerms, 0, read.entries, read.warnings);
  }

  /** Returns these settings with more inline terms, which replace those of the same name. */
  public Inetrc withTerms(String terms) {
    String separator = ",(?![^\\[]*])";
    List<String> added = List.of(terms.split(separator, -1));
    List<String> all = new ArrayList<>();
    for (String term : inlineTerms().split(separator, -1)) {
      String name = term.substring(0, term.indexOf('=') + 1).strip();
      if (added.stream().noneMatch(other -> other.strip().startsWith(name))) {
        all.add(term);
      }
    }
    all.addAll(added);
    return parse(path, text, String.join(",", all), 0);
  }

  /** Returns these settings with the file's text replaced, and the inline terms kept. */
  Inetrc withText(String newText) {
    return parse(path, newText, argument, inlineStart);
  }

  private static String textOf(String path, TextFile file) {
    if (file.problem() != null) {
      throw unreadable(path, file);
    }
    return file.text();
  }

  private static SettingsException unreadable(String path, TextFile file) {
    return new Source(path, "").error(0, file.problem() + (file.isMissing() ? hint(path) : ""));
  }

  private static String hint(String missingPath) {
    if (missingPath.indexOf('\ufffd') >= 0) {
      return "; under this locale Java cannot name it, so set LC_ALL=C.UTF-8";
    }
    if (missingPath.matches("[\\w.-]+=.*")) {
      return "; to name the inetrc, give its path alone or after config=";
    }
    return missingPath.matches("\\w+")
        ? " for the inetrc; an inline term is written name=value"
        : "";
  }

  private static String withinLimit(String name, String text) {
    if (text.length() > LIMIT_MIB * TextFile.MIB) {
      throw new Source(name, "").error(0, "longer than the limit of " + LIMIT_MIB + " MiB");
    }
    return text;
  }

  private static Inetrc parse(@Nullable String path, String text, String argument, int start) {
    Source file = new Source(path == null ? "text" : path, text);
    List<Entry> entries = text.isEmpty() ? List.of() : TermReader.read(file);
    return new Inetrc(path, text, "", 0, entries, file.warnings()).withInline(argument, start);
  }

  private Inetrc withInline(String newArgument, int start) {
    List<Entry> all = entries;
    List<String> allWarnings = new ArrayList<>(warnings);
    if (start < newArgument.length()) {
      Source inline = new Source(InlineTerms.ORIGIN, newArgument);
      all = InlineTerms.over(entries, InlineTerms.read(inline, start));
      allWarnings.addAll(inline.warnings());
    }
    return new Inetrc(path, text, newArgument, start, all, allWarnings);
  }

  public List<String> warnings() {
    return warnings;
  }

  // Without entries these answer at once, so that a start with no argument loads no terms.

  public LogLevel log() {
    if (entries.isEmpty()) {
      return LogLevel.WARN;
    }
    return LogLevel.valueOf(last(Term.LOG).choice().toUpperCase(Locale.ROOT));
  }

  public boolean logsInfo() {
    String level = entries.isEmpty() ? "" : last(Term.LOG).choice();
    return level.equals("info") || level.equals("debug");
  }

  public boolean netty() {
    return entries.isEmpty() || last(Term.NETTY).isOn();
  }

  public boolean jmx() {
    return !entries.isEmpty() && last(Term.JMX).isOn();
  }

  public int avoidFailedSeconds() {
    return entries.isEmpty() ? 0 : (int) last(Term.AVOID_FAILED).number();
  }

  public boolean enabled() {
    return entries.isEmpty() || last(Term.ENABLED).isOn();
  }

  public boolean audit() {
    return !entries.isEmpty() && last(Term.AUDIT).isOn();
  }

  /** Whether {@code drain} is above 0 for any name. */
  public boolean drains() {
    Set<String> patterns = new HashSet<>();
    for (int i = entries.size() - 1; i >= 0 && entries.get(i).term() != Term.RESET; i--) {
      Entry entry = entries.get(i);
      if (entry.term() == Term.DRAIN && patterns.add(entry.pattern()) && entry.number() > 0) {
        return true;
      }
    }
    return false;
  }

  /** 0 is off. */
  public int connectTimeoutMillis() {
    return entries.isEmpty() ? 0 : (int) last(Term.CONNECT_TIMEOUT).number();
  }

  public Map<SocketOption, Integer> connectOptions() {
    Entry entry = entries.isEmpty() ? null : written(Term.INET_DEFAULT_CONNECT_OPTIONS);
    return entry == null ? Map.of() : entry.options();
  }

  public Map<SocketOption, Integer> listenOptions() {
    Entry entry = entries.isEmpty() ? null : written(Term.INET_DEFAULT_LISTEN_OPTIONS);
    return entry == null ? Map.of() : entry.options();
  }

  private Entry last(Term term) {
    Entry entry = written(term);
    return entry != null ? entry : Objects.requireNonNull(term.defaultEntry());
  }

  private @Nullable Entry written(Term term) {
    for (int i = entries.size() - 1; i >= 0 && entries.get(i).term() != Term.RESET; i--) {
      if (entries.get(i).term() == term) {
        return entries.get(i);
      }
    }
    return null;
  }

  /** Returns the file to watch, if there is one. */
  public @Nullable String path() {
    return path;
  }

  /** Returns what followed the path in the argument, without the comma between them. */
  public String inlineTerms() {
    return argument.substring(Math.min(argument.length(), inlineStart == 0 ? 0 : inlineStart + 1));
  }

  public String text() {
    return text;
  }

  List<Entry> entries() {
    return entries;
  }
}
