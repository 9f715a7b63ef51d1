package io.inetrc.internal.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** glibc's translations of its messages, from the gettext catalogue of the process's language. */
public final class LibcMessages {
  private static final int MAGIC = 0x950412de;
  private static final int MAX_BYTES = 2 << 20;
  private static final List<String> FOLDERS =
      List.of("/usr/share/locale", "/usr/share/locale-langpack");

  private LibcMessages() {}

  /**
   * Translates {@code wanted} by the catalogue in which {@code sample} reads as {@code translated}.
   * The result is empty if there is none.
   */
  public static Map<String, String> inLanguageOf(
      String sample, String translated, List<String> wanted) {
    List<String> messages = new ArrayList<>(wanted);
    messages.add(sample);
    for (String language : languages()) {
      for (String folder : FOLDERS) {
        Map<String, String> found =
            read(new File(folder, language + "/LC_MESSAGES/libc.mo"), messages);
        if (translated.equals(found.get(sample))) {
          return found;
        }
      }
    }
    return Map.of();
  }

  private static List<String> languages() {
    List<String> languages = new ArrayList<>();
    for (String variable : List.of("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG")) {
      for (String locale : System.getenv().getOrDefault(variable, "").split(":", -1)) {
        languages.add(locale.split("[.@]", -1)[0]);
        languages.add(locale.split("[.@_]", -1)[0]);
      }
    }
    return languages;
  }

  static Map<String, String> read(File catalogue, List<String> messages) {
    Map<String, String> found = new HashMap<>();
    try (InputStream in = new FileInputStream(catalogue)) {
      ByteBuffer bytes = ByteBuffer.wrap(in.readNBytes(MAX_BYTES));
      bytes.order(bytes.getInt(0) == MAGIC ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
      // The header has the number of messages, and where their two tables begin.
      for (int i = 0; i < bytes.getInt(8); i++) {
        String original = text(bytes, bytes.getInt(12), i);
        if (messages.contains(original)) {
          found.put(original, text(bytes, bytes.getInt(16), i));
        }
      }
    } catch (IOException | IndexOutOfBoundsException missingOrBroken) {
      return Map.of();
    }
    return found;
  }

  private static String text(ByteBuffer bytes, int table, int index) {
    int length = bytes.getInt(table + 8 * index);
    return UTF_8.decode(bytes.slice(bytes.getInt(table + 8 * index + 4), length)).toString();
  }
}
