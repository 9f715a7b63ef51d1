package io.inetrc.internal.settings.term;

import io.inetrc.SettingsException;
import io.inetrc.internal.address.AddressParser;
import io.inetrc.internal.address.IpAddress;
import io.inetrc.internal.settings.syntax.NearMiss;
import io.inetrc.internal.settings.syntax.Value;
import io.inetrc.internal.settings.syntax.Value.Kind;
import io.inetrc.internal.settings.text.Names;
import io.inetrc.internal.settings.text.Source;
import io.inetrc.internal.support.Printable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Checks the values of one term, and says what was expected of one that is wrong. */
final class ValueReader {
  static final String MISSING_COMMA = "; is a comma missing?";
  private static final String AN_ADDRESS = "an address such as {10,0,0,1} or \"fd00::1\"";

  private final Source source;
  private final Term term;

  ValueReader(Source source, Term term) {
    this.source = source;
    this.term = term;
  }

  long number(Value value, Argument argument) {
    if (!isInteger(value, argument.min, argument.max)) {
      String unit = argument == Argument.PORT ? "a port" : "a whole number of " + argument.label;
      throw expected(
          value, unit.toLowerCase(Locale.ROOT) + " from " + argument.min + " to " + argument.max);
    }
    return value.number();
  }

  String choice(Value value, Argument argument) {
    String word = value.kind() == Kind.INTEGER ? Long.toString(value.number()) : value.text();
    if (!argument.choices.contains(word)) {
      String choices = "one of " + String.join(", ", argument.choices);
      throw expected(value, choices, Suggestion.among(argument.choices, word));
    }
    return argument == Argument.VERSION && word.equals("true") ? "0" : word;
  }

  IpAddress address(Value value) {
    if (value.kind() != Kind.TUPLE) {
      String text = string(value, AN_ADDRESS);
      IpAddress address = AddressParser.strict(text);
      if (address == null) {
        boolean hasPort = text.matches("(\\[.*]|[\\d.]+):\\d+");
        String hint = "; a port follows in a file's term, as in {nameserver, \"10.0.0.1\", 5353}";
        throw expected(value, AN_ADDRESS, hasPort ? hint : "");
      }
      return address;
    }
    int count = value.items().size();
    if (count != 4 && count != 8) {
      throw expected(value, "an address of 4 or 8 numbers");
    }
    int max = count == 4 ? 0xff : 0xffff;
    byte[] bytes = new byte[count == 4 ? 4 : 16];
    int at = 0;
    for (Value part : value.items()) {
      if (!isInteger(part, 0, max)) {
        throw expected(part, "a part of an address, from 0 to " + max);
      }
      if (count == 8) {
        bytes[at++] = (byte) (part.number() >> 8);
      }
      bytes[at++] = (byte) part.number();
    }
    return new IpAddress(bytes, "");
  }

  /** Returns a name or pattern without its final dot. */
  String pattern(Value value) {
    String text = Names.withoutFinalDot(string(value, "a name in double quotes"));
    return checked(value, text, Names.patternFault(text));
  }

  List<String> texts(Value value, Argument argument) {
    if (argument == Argument.PATH) {
      return List.of(path(value));
    }
    if (argument == Argument.DOMAIN) {
      return List.of(domain(value));
    }
    List<String> texts = new ArrayList<>();
    for (Value item : list(value, argument)) {
      if (argument == Argument.METHODS) {
        addMethod(item, texts);
      } else {
        texts.add(argument == Argument.NAMES ? pattern(item) : domain(item));
      }
    }
    if (texts.isEmpty() && argument != Argument.DOMAINS) {
      throw expected(
          value, "at least one " + (argument == Argument.NAMES ? "name" : "of file, dns, native"));
    }
    return List.copyOf(texts);
  }

  List<Value> list(Value value, Argument argument) {
    boolean emptyString = value.kind() == Kind.STRING && value.text().isEmpty();
    if (value.kind() != Kind.LIST && !emptyString) {
      throw expected(value, "a list in square brackets, " + argument.label);
    }
    return value.items();
  }

  List<Value> tuple(Value value, int size, Argument argument) {
    if (value.kind() != Kind.TUPLE || value.items().size() != size) {
      throw expected(value, argument.label);
    }
    return value.items();
  }

  private void addMethod(Value item, List<String> methods) {
    String word = item.kind() == Kind.ATOM ? item.text() : string(item, "file, dns or native");
    String method = Entry.method(word);
    if (method == null) {
      if (!List.of("string", "nostring", "wins").contains(word) && source.takesWarnings()) {
        String hint = Suggestion.among(List.of("file", "dns", "native"), word);
        source.warn(item.start(), "unknown lookup method " + shown(item) + " is ignored" + hint);
      }
    } else if (!methods.contains(method)) {
      methods.add(method);
    }
  }

  private String domain(Value value) {
    String text = Names.domain(string(value, "a domain in double quotes"));
    return checked(value, text, text.isEmpty() ? null : Names.fault(text));
  }

  private String checked(Value value, String name, @Nullable String fault) {
    if (fault != null) {
      throw error(value, shown(value) + " is no valid name: " + fault);
    }
    return name;
  }

  private String path(Value value) {
    String path = string(value, "a path in double quotes");
    String written = source.text().substring(value.start(), value.end());
    int escape = written.equals(path) ? -1 : written.indexOf('\\');
    for (; escape >= 0; escape = written.indexOf('\\', escape + 2)) {
      char next = escape + 1 < written.length() ? written.charAt(escape + 1) : '\\';
      if (Character.isLetter(next) && next != 'x' && !path.startsWith("/")) {
        throw source.error(value.start() + escape, NearMiss.SINGLE_BACKSLASH);
      }
    }
    if (!Printable.of(path).equals(path)) {
      throw expected(value, "a path without control characters");
    }
    return path;
  }

  /** To Erlang a string is a list of character codes, and may be written as one. */
  private String string(Value value, String what) {
    if (value.kind() == Kind.STRING) {
      if (value.isJoined() && !term.arguments.contains(Argument.PATH)) {
        String joined = ": strings with no comma between them are joined, as in Erlang";
        source.warn((int) value.number(), term.spelling() + joined + MISSING_COMMA);
      }
      return value.text();
    }
    if (value.kind() != Kind.LIST) {
      throw expected(value, what);
    }
    StringBuilder text = new StringBuilder();
    for (Value code : value.items()) {
      if (!isInteger(code, 0, Character.MAX_CODE_POINT)) {
        throw expected(value, what);
      }
      text.appendCodePoint((int) code.number());
    }
    return text.toString();
  }

  static boolean isInteger(Value value, long min, long max) {
    return value.kind() == Kind.INTEGER && value.number() >= min && value.number() <= max;
  }

  SettingsException expected(Value value, String what) {
    return expected(value, what, "");
  }

  private SettingsException expected(Value value, String what, String hint) {
    return error(value, "expected " + what + ", found " + shown(value) + hint);
  }

  private SettingsException error(Value value, String what) {
    String hint = value.isJoined() ? MISSING_COMMA : "";
    return source.error(value.start(), term.spelling() + ": " + what + hint);
  }

  private String shown(Value value) {
    return value.start() == value.end() ? "nothing" : source.excerpt(value.start(), value.end());
  }
}
