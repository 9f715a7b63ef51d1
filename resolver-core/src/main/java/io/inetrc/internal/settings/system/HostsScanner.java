package io.inetrc.internal.settings.system;

import io.inetrc.internal.address.AddressParser;
import io.inetrc.internal.address.IpAddress;
import io.inetrc.internal.settings.text.Decoder;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Steps through the lines of a hosts file of any size in fixed memory, watching for one name. */
final class HostsScanner {
  /** A longer word is cut, and is then no name and no address. */
  private static final int LONGEST_WORD = 1024;

  /** Names past so many characters of a line are still found, but are no aliases. */
  private static final int LONGEST_KEPT = 4096;

  private final Reader in;
  private final String wanted;
  private final boolean asTerms;
  private final char[] buffer = new char[8192];
  private int at;
  private int filled;
  private char lastLineEnd;

  /** The line's words, each followed by a space. */
  private final char[] words = new char[LONGEST_KEPT + LONGEST_WORD + 1];

  private int kept;
  private int addressLength;
  private int number;
  private final List<String> matches = new ArrayList<>();

  // A block list has the same address on all its lines, which is then parsed once.
  private String parsedWord = "";
  private @Nullable IpAddress parsed;

  /**
   * Watches for a name in lower case, or for none if it is empty. With {@code asTerms} a final dot
   * does not count, and patterns match.
   */
  HostsScanner(Reader in, String wanted, boolean asTerms) {
    this.in = in;
    this.wanted = wanted;
    this.asTerms = asTerms;
  }

  /** Moves to the next line that has a word, and returns whether there is one. */
  boolean next() throws IOException {
    kept = 0;
    matches.clear();
    while (kept == 0 && hasInput()) {
      if (lastLineEnd == '\r' && buffer[at] == '\n') {
        lastLineEnd = buffer[at++];
      } else {
        number++;
        readLine();
      }
    }
    return kept > 0;
  }

  private boolean hasInput() throws IOException {
    if (at == filled) {
      at = 0;
      filled = Math.max(0, in.read(buffer, 0, buffer.length));
    }
    return at < filled;
  }

  private void readLine() throws IOException {
    int length = 0;
    boolean inComment = false;
    while (at < filled || hasInput()) {
      int from = at;
      int to = endOfPlainRun(buffer, from, filled - 1);
      char c = buffer[to];
      at = to + 1;
      boolean endsWord = c == '#' || Decoder.isSpace(c);
      if (!inComment) {
        int count = Math.min(to - from + (endsWord ? 0 : 1), LONGEST_WORD - length);
        System.arraycopy(buffer, from, words, kept + length, count);
        length += count;
      }
      if (endsWord) {
        endWord(length);
        length = 0;
        inComment |= c == '#';
        if (c == '\n' || c == '\r') {
          lastLineEnd = c;
          return;
        }
      }
    }
    while (length > 0 && words[kept + length - 1] == Decoder.DOS_END_OF_FILE) {
      length--;
    }
    endWord(length);
  }

  /** Nearly all the time goes here, so it is small enough to be compiled at once. */
  private static int endOfPlainRun(char[] text, int from, int last) {
    int i = from;
    while (i < last && text[i] > '#' && text[i] < 0x80) {
      i++;
    }
    return i;
  }

  private void endWord(int length) {
    if (length == 0) {
      return;
    }
    if (kept == 0) {
      addressLength = length;
    } else if (length < LONGEST_WORD && isWanted(length)) {
      String name = new String(words, kept, length);
      if (!isMatched(name)) {
        matches.add(name);
      }
    }
    if (kept + length < LONGEST_KEPT) {
      kept += length;
      words[kept++] = ' ';
    }
  }

  private boolean isMatched(String name) {
    for (String match : matches) {
      if (match.equalsIgnoreCase(name)) {
        return true;
      }
    }
    return false;
  }

  private boolean isWanted(int wordLength) {
    int length = asTerms && words[kept + wordLength - 1] == '.' ? wordLength - 1 : wordLength;
    boolean isPattern = asTerms && length > 1 && words[kept] == '*' && words[kept + 1] == '.';
    if (isPattern ? length > wanted.length() : length != wanted.length()) {
      return false;
    }
    int shift = wanted.length() - length;
    for (int i = isPattern ? 1 : 0; i < length; i++) {
      char c = words[kept + i];
      if ((c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c) != wanted.charAt(shift + i)) {
        return false;
      }
    }
    return true;
  }

  int number() {
    return number;
  }

  /** Returns the line's names that match the wanted one. The next line overwrites the list. */
  List<String> matches() {
    return matches;
  }

  List<String> names() {
    List<String> names = Lines.words(new String(words, addressLength, kept - addressLength));
    for (String match : matches) {
      if (!names.contains(match)) {
        names.add(match);
      }
    }
    return names;
  }

  boolean beginsWith(String word) {
    boolean same = word.length() == addressLength;
    for (int i = 0; same && i < addressLength; i++) {
      same = words[i] == word.charAt(i);
    }
    return same;
  }

  boolean isIpv6() {
    for (int i = 0; i < addressLength; i++) {
      if (words[i] == ':') {
        return true;
      }
    }
    return false;
  }

  /** Null for what glibc skips: a line without a name, or whose address is bad or has a zone. */
  @Nullable IpAddress address() {
    if (!beginsWith(parsedWord)) {
      parsedWord = new String(words, 0, addressLength);
      parsed = AddressParser.strict(parsedWord);
    }
    return parsed != null && parsed.zone().isEmpty() && kept > addressLength + 1 ? parsed : null;
  }
}
