package io.inetrc.internal.settings.term;

import io.inetrc.SettingsException;
import io.inetrc.internal.address.IpAddress;
import io.inetrc.internal.settings.syntax.Parser;
import io.inetrc.internal.settings.syntax.Value;
import io.inetrc.internal.settings.syntax.Value.Kind;
import io.inetrc.internal.settings.text.Names;
import io.inetrc.internal.settings.text.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns parsed terms into checked entries, and shorthands into what they stand for. */
public final class TermReader {
  private final Source source;
  final List<Entry> entries = new ArrayList<>();

  TermReader(Source source) {
    this.source = source;
  }

  /** Reads a whole inetrc. Warnings go to the source. */
  public static List<Entry> read(Source source) {
    TermReader reader = new TermReader(source);
    Parser parser = new Parser(source);
    int start = parser.nextOffset();
    try {
      while (reader.addNext(parser)) {
        start = parser.nextOffset();
      }
    } catch (SettingsException e) {
      throw TermMistakes.reword(source, start, e);
    }
    return reader.entries;
  }

  /** Checks the first term, without rewording an error, and returns the offset after its dot. */
  static int endOfFirst(Source source) {
    Parser parser = new Parser(source);
    new TermReader(source).addNext(parser);
    return parser.offset();
  }

  private boolean addNext(Parser parser) {
    Value value = parser.nextTerm();
    if (value == null) {
      return false;
    }
    // Erlang's inet:get_rc() prints the terms as one list.
    boolean isList = value.kind() == Kind.LIST;
    for (Value term : isList ? value.items() : List.of(value)) {
      add(term, isList);
    }
    return true;
  }

  private void add(Value value, boolean inList) {
    List<Value> parts = value.kind() == Kind.TUPLE ? value.items() : List.of(value);
    int start = value.start();
    if (parts.isEmpty() || parts.get(0).kind() != Kind.ATOM) {
      throw source.error(
          start, "expected a term that begins with its name, such as {lookup, [file, dns]}.");
    }
    Value name = parts.get(0);
    List<Value> values = parts.subList(1, parts.size());
    if (addAsPrintedByErlang(name.text(), values, start, inList)) {
      return;
    }
    Term term = known(name);
    if (term != null) {
      add(term, values, start, source.origin(start));
    } else if (inList && values.size() == 1 && values.get(0).kind() == Kind.LIST) {
      throw source.error(
          start,
          "this looks like a sys.config; an inetrc holds terms such as {lookup, [file, dns]}.");
    }
  }

  /** Takes what {@code inet:get_rc()} prints although it is no term of an inetrc. */
  private boolean addAsPrintedByErlang(String name, List<Value> values, int start, boolean inList) {
    if (inList && name.equals("lookup") && values.size() == 1) {
      boolean isEmpty = values.get(0).kind() == Kind.LIST && values.get(0).items().isEmpty();
      if (isEmpty) {
        source.warn(start, "an empty lookup would find nothing, and is ignored");
      }
      return isEmpty;
    }
    if (!name.equals("nameservers") && !name.equals("alt_nameservers")) {
      return false;
    }
    Term term = name.equals("nameservers") ? Term.NAMESERVER : Term.ALT_NAMESERVER;
    try {
      add(term, values, start, source.origin(start));
    } catch (SettingsException otherForm) {
      // Like any other word that is no term, it does not stop the start.
      source.warn(start, name + " is ignored in this form; for each server write " + term.usage());
    }
    return true;
  }

  /** Warns of a name that is no term. */
  @Nullable Term known(Value name) {
    Term term = Term.spelled(name.text());
    if (term == null && source.takesWarnings()) {
      String written = source.excerpt(name.start(), name.end());
      String hint = Suggestion.forTerm(name.text());
      source.warn(name.start(), "unknown term " + written + " is ignored" + hint);
    }
    return term;
  }

  void add(Term term, List<Value> values, int start, String origin) {
    if (!term.hasEffect()) {
      entries.add(Entry.ofTexts(term, List.of(), origin));
      return;
    }
    if (values.size() < term.requiredArguments() || values.size() > term.arguments.size()) {
      boolean joined = false;
      for (Value value : values) {
        joined |= value.isJoined();
      }
      throw source.error(
          start, "expected " + term.usage() + (joined ? ValueReader.MISSING_COMMA : ""));
    }
    ValueReader reader = new ValueReader(source, term);
    if (term == Term.REPLACE_NS) {
      addServers(reader, values.get(0), origin);
    } else if (term == Term.LOAD_HOSTS_FILE) {
      addHosts(reader, values.get(0), origin);
    } else if (term == Term.SHUFFLE) {
      boolean on = reader.choice(values.get(0), Argument.BOOLEAN).equals("true");
      entries.add(Entry.ofChoice(Term.ORDER, on ? "shuffle" : "preserve", origin));
    } else {
      try {
        entries.add(entry(term, values, origin));
      } catch (SettingsException e) {
        throw TermMistakes.reorder(source, term, values, e);
      }
    }
  }

  Entry entry(Term term, List<Value> values, String origin) {
    return entry(term, new ValueReader(source, term), values, origin);
  }

  private Entry entry(Term term, ValueReader reader, List<Value> values, String origin) {
    String pattern = "";
    IpAddress address = null;
    long number = term.arguments.contains(Argument.PORT) ? Entry.DNS_PORT : 0;
    String choice = "";
    List<String> texts = List.of();
    Map<SocketOption, Integer> options = Map.of();
    int next = 0;
    for (Argument argument : term.arguments) {
      if (argument.isOptional() && values.size() < term.arguments.size()) {
        continue;
      }
      Value value = values.get(next++);
      if (argument.isNumber()) {
        number = reader.number(value, argument);
      } else if (argument.isChoice()) {
        choice = reader.choice(value, argument);
      } else if (argument == Argument.ADDRESS) {
        address = reader.address(value);
      } else if (argument == Argument.PATTERN || argument == Argument.SCOPE) {
        pattern = Names.lower(reader.pattern(value));
      } else if (argument == Argument.OPTIONS) {
        options = new SocketOptionReader(source, term).read(value);
      } else {
        texts = reader.texts(value, argument);
      }
    }
    return new Entry(term, pattern, address, number, choice, texts, options, origin);
  }

  private void addServers(ValueReader reader, Value list, String origin) {
    entries.add(Entry.ofTexts(Term.REPLACE_NS, List.of(), origin));
    for (Value server : reader.list(list, Argument.SERVERS)) {
      entries.add(
          entry(Term.NAMESERVER, reader, reader.tuple(server, 2, Argument.SERVERS), origin));
    }
  }

  private void addHosts(ValueReader reader, Value list, String origin) {
    for (Value host : reader.list(list, Argument.HOSTS)) {
      List<Value> parts = reader.tuple(host, 3, Argument.HOSTS);
      List<Value> names = new ArrayList<>(List.of(parts.get(1)));
      names.addAll(reader.list(parts.get(2), Argument.NAMES));
      Value all = Value.ofItems(Kind.LIST, names, host.start(), host.end());
      entries.add(entry(Term.HOST, reader, List.of(parts.get(0), all), origin));
    }
  }
}
