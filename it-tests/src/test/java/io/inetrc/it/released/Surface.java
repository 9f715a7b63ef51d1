package io.inetrc.it.released;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import io.inetrc.testkit.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** What the built jar was seen to offer, in the words of released/agent.txt. */
final class Surface {
  static final Path RELEASED = Path.of("../released").toAbsolutePath().normalize();

  /** Keys whose values are words that programs compare. */
  private static final Set<String> WORDS =
      Set.of("reason", "source", "mode", "family", "type", "protocol");

  private final Set<String> lines = new TreeSet<>();

  void add(String line) {
    lines.add(line);
  }

  /** Notes the keys of a command's output, and returns it. */
  JsonObject addJson(String kind, Result result) {
    assertThat(result.stdout()).as("%s", result).startsWith("{");
    JsonObject output = JsonParser.parseString(result.stdout()).getAsJsonObject();
    addValue(kind + " ", output);
    return output;
  }

  private void addValue(String path, JsonElement value) {
    if (value instanceof JsonObject object) {
      if (!path.endsWith(" ") && !path.endsWith("[]")) {
        add(path + ": object");
      }
      object.asMap().forEach((key, member) -> addValue(path + "." + key, member));
    } else if (value.isJsonArray()) {
      add(path + ": array");
      value.getAsJsonArray().forEach(item -> addValue(path + "[]", item));
    } else if (value instanceof JsonPrimitive plain) {
      add(path + ": " + (plain.isString() ? "string" : plain.isNumber() ? "number" : "boolean"));
      if (WORDS.contains(path.substring(path.lastIndexOf('.') + 1))) {
        add(path + " = " + plain.getAsString());
      }
    }
  }

  /** Checks the released lines that begin with one of these words. */
  void assertKeeps(String... kinds) throws IOException {
    Path seen = Files.createDirectories(Path.of("target/surface")).resolve(kinds[0] + ".txt");
    Files.write(seen, lines);
    List<String> released =
        Files.readAllLines(RELEASED.resolve("agent.txt")).stream()
            .filter(line -> List.of(kinds).contains(line.split(" ", 2)[0]))
            .toList();

    assertThat(released).isNotEmpty();
    assertThat(released.stream().filter(line -> !lines.contains(line)))
        .as("released, and not in %s", seen)
        .isEmpty();
  }
}
