package io.inetrc.internal.settings;

import io.inetrc.internal.address.AddressParser;
import io.inetrc.internal.address.IpAddress;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A directory that stands in for /etc. */
record Etc(Path directory) {
  Path write(String name, String text) {
    try {
      return Files.writeString(directory.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the file's path, fit to stand between quotes in an inetrc. */
  String path(String name) {
    return directory.resolve(name).toString().replace('\\', '/');
  }

  SystemDefaults system() {
    return SystemDefaults.ofEtc(directory.toString());
  }

  Settings load(String inetrc) {
    return load(Inetrc.fromText(inetrc));
  }

  Settings load(Inetrc inetrc) {
    return new SettingsWatcher(inetrc, system()).current();
  }

  static IpAddress ip(String text) {
    return AddressParser.strict(text);
  }

  static List<String> texts(List<?> values) {
    return values.stream().map(Object::toString).toList();
  }
}
