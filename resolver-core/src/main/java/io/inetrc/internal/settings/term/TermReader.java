package io.inetrc.internal.settings.term;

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
    for (Value value = parser.nextTerm(); value != null; value = parser.nextTerm()) {
      reader.add(value);
    }
    return reader.entries;
  }

  private void add(Value value) {
    List<Value> parts = value.kind() == Kind.TUPLE ? value.items() : List.of(value);
    if (parts.isEmpty() || parts.get(0).kind() != Kind.ATOM) {
      throw source.error(
          value.start(),
          value.kind() == Kind.LIST
              ? "expected a term, found a list; drop the brackets and end each term with a dot"
              : "expected a term that begins with its name, such as {lookup, [file, dns]}.");
    }
    Term term = known(parts.get(0));
    if (term != null) {
      add(term, parts.subList(1, parts.size()), value.start(), source.origin(value.start()));
    }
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
      throw source.error(start, "expected " + term.usage());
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
      entries.add(entry(term, reader, values, origin));
    }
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
