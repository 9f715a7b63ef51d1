package io.inetrc.internal.settings.system;

import io.inetrc.internal.address.AddressParser;
import io.inetrc.internal.address.IpAddress;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The usable lines of a hosts file. To save memory, each is parsed again when it is asked for. */
public final class HostsFile extends AbstractList<HostsLine> {
  private final String path;
  private final String text;
  private int[] starts = new int[16];
  private int[] numbers = new int[16];
  private int size;

  /** Adds a note if it skips lines. */
  public HostsFile(String path, String text, List<String> notes) {
    this.path = path;
    this.text = text;
    int skipped = 0;
    int firstSkipped = 0;
    for (Lines lines = new Lines(text); lines.next(); ) {
      List<String> words = Lines.words(lines.lineWithoutComment());
      if (parse(words, lines.number()) != null) {
        remember(lines);
      } else if (!words.isEmpty() && skipped++ == 0) {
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
  }

  /** Skips what glibc skips: a line without a name, or whose address is bad or has a zone. */
  private @Nullable HostsLine parse(List<String> words, int number) {
    IpAddress address = words.size() < 2 ? null : AddressParser.strict(words.get(0));
    return address == null || !address.zone().isEmpty()
        ? null
        : new HostsLine(address, words.subList(1, words.size()), path, number);
  }

  private void remember(Lines line) {
    if (size == starts.length) {
      starts = Arrays.copyOf(starts, 2 * size);
      numbers = Arrays.copyOf(numbers, 2 * size);
    }
    starts[size] = line.start();
    numbers[size++] = line.number();
  }

  @Override
  public HostsLine get(int index) {
    Lines lines = new Lines(text, starts[Objects.checkIndex(index, size)]);
    lines.next();
    return Objects.requireNonNull(parse(Lines.words(lines.lineWithoutComment()), numbers[index]));
  }

  @Override
  public int size() {
    return size;
  }
}
