package io.inetrc.agent.internal.control;

import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Writes records, maps, lists, texts, numbers and booleans as one line of JSON, in ASCII. A
 * component's name is its key, and a null component is left out.
 */
public final class JsonWriter {
  private JsonWriter() {}

  public static String of(Object value) {
    if (value instanceof Record object) {
      StringJoiner members = new StringJoiner(",", "{", "}");
      for (RecordComponent component : object.getClass().getRecordComponents()) {
        Object member = read(component, object);
        if (member != null) {
          members.add(quote(component.getName()) + ":" + of(member));
        }
      }
      return members.toString();
    }
    if (value instanceof Map<?, ?> map) {
      StringJoiner members = new StringJoiner(",", "{", "}");
      map.forEach((key, member) -> members.add(quote(key.toString()) + ":" + of(member)));
      return members.toString();
    }
    if (value instanceof List<?> list) {
      StringJoiner items = new StringJoiner(",", "[", "]");
      list.forEach(item -> items.add(of(item)));
      return items.toString();
    }
    return value instanceof Number || value instanceof Boolean
        ? value.toString()
        : quote(value.toString());
  }

  private static @Nullable Object read(RecordComponent component, Record object) {
    try {
      component.getAccessor().setAccessible(true);
      return component.getAccessor().invoke(object);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static String quote(String text) {
    StringBuilder out = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c > '~') {
        out.append(String.format("\\u%04x", (int) c));
      } else {
        out.append(c == '"' || c == '\\' ? "\\" : "").append(c);
      }
    }
    return out.append('"').toString();
  }
}
