package io.inetrc.internal.system;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A JSON value as {@code ip -json} prints it; numbers and keywords are kept as text. A JSON library
 * would be several times the size of this one, for the sake of a single call.
 */
record JsonReader(String text, List<JsonReader> items, Map<String, JsonReader> fields) {

  static JsonReader parse(String source) throws IOException {
    return new Reader(source).value();
  }

  Optional<String> text(String field) {
    return Optional.ofNullable(fields.get(field)).map(JsonReader::text);
  }

  List<JsonReader> items(String field) {
    return Optional.ofNullable(fields.get(field)).map(JsonReader::items).orElse(List.of());
  }

  private static final class Reader {
    private static final String WHITESPACE = " \t\r\n";

    private final String source;
    private int position;

    Reader(String source) {
      this.source = source;
    }

    JsonReader value() throws IOException {
      if (take('[')) {
        List<JsonReader> items = new ArrayList<>();
        while (!take(']')) {
          items.add(value());
          take(',');
        }
        return new JsonReader("", items, Map.of());
      }
      if (take('{')) {
        Map<String, JsonReader> fields = new HashMap<>();
        while (!take('}')) {
          String name = value().text();
          take(':');
          fields.put(name, value());
          take(',');
        }
        return new JsonReader("", List.of(), fields);
      }
      return new JsonReader(take('"') ? restOfString() : word(), List.of(), Map.of());
    }

    private String restOfString() throws IOException {
      StringBuilder text = new StringBuilder();
      for (char c = next(); c != '"'; c = next()) {
        text.append(c == '\\' ? escaped() : c);
      }
      return text.toString();
    }

    private char escaped() throws IOException {
      char c = next();
      if (c == 'u') {
        int code = 0;
        for (int i = 0; i < 4; i++) {
          code = code << 4 | Character.digit(next(), 16);
        }
        return (char) code;
      }
      int control = "bfnrt".indexOf(c);
      return control < 0 ? c : "\b\f\n\r\t".charAt(control);
    }

    private String word() throws IOException {
      int start = position;
      while ((",:]}" + WHITESPACE).indexOf(peek()) < 0) {
        position++;
      }
      if (position == start) {
        throw new IOException("not JSON at character " + position);
      }
      return source.substring(start, position);
    }

    private boolean take(char wanted) throws IOException {
      while (WHITESPACE.indexOf(peek()) >= 0) {
        position++;
      }
      boolean found = peek() == wanted;
      position += found ? 1 : 0;
      return found;
    }

    private char next() throws IOException {
      char c = peek();
      position++;
      return c;
    }

    private char peek() throws IOException {
      if (position == source.length()) {
        throw new IOException("JSON ends early, at character " + position);
      }
      return source.charAt(position);
    }
  }
}
