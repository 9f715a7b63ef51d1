package io.inetrc.internal.settings.system;

import io.inetrc.internal.address.AddressParser;
import io.inetrc.internal.address.IpAddress;
import java.util.ArrayList;
import java.util.List;

/**
 * An address and its names, from a hosts file or a term.
 *
 * @param number the line in {@code file}, or 0 if {@code file} says it all
 */
public record HostsLine(IpAddress address, List<String> names, String file, int number) {

  /** Skips what glibc skips: a line without a name, or whose address is bad or has a zone. */
  public static List<HostsLine> parse(String path, String text, List<String> notes) {
    List<HostsLine> parsed = new ArrayList<>();
    String addressText = "";
    IpAddress address = null;
    int skipped = 0;
    int firstSkipped = 0;
    for (Lines lines = new Lines(text); lines.next(); ) {
      List<String> words = Lines.words(lines.lineWithoutComment());
      if (words.isEmpty()) {
        continue;
      }
      // A block list repeats one address on every line; they share one object.
      if (!words.get(0).equals(addressText)) {
        addressText = words.get(0);
        address = AddressParser.strict(addressText);
      }
      if (address != null && address.zone().isEmpty() && words.size() > 1) {
        List<String> names = List.copyOf(words.subList(1, words.size()));
        parsed.add(new HostsLine(address, names, path, lines.number()));
      } else if (skipped++ == 0) {
        firstSkipped = lines.number();
      }
    }
    if (skipped > 0) {
      String others = skipped == 1 ? "" : " (and " + (skipped - 1) + " more)";
      notes.add(
          path
              + ':'
              + firstSkipped
              + ": skipped"
              + others
              + ": not a plain address followed by names");
    }
    return parsed;
  }

  public String origin() {
    return number == 0 ? file : file + ':' + number;
  }
}
