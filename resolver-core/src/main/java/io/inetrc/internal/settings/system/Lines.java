package io.inetrc.internal.settings.system;

import io.inetrc.internal.settings.text.Decoder;
import java.util.ArrayList;
import java.util.List;

/** Steps through a file of lines that are words between white space. */
final class Lines {
  private final String text;
  private int start;
  private int end = -1;
  private int number;

  Lines(String text) {
    this.text = text;
  }

  boolean next() {
    start = end + 1;
    if (start >= text.length()) {
      return false;
    }
    end = text.indexOf('\n', start);
    end = end < 0 ? text.length() : end;
    number++;
    return true;
  }

  int number() {
    return number;
  }

  String line() {
    return text.substring(start, end);
  }

  String lineWithoutComment() {
    String line = line();
    int comment = line.indexOf('#');
    return comment < 0 ? line : line.substring(0, comment);
  }

  static List<String> words(String line) {
    List<String> words = new ArrayList<>();
    int wordStart = 0;
    for (int at = 0; at <= line.length(); at++) {
      if (at == line.length() || Decoder.isSpace(line.charAt(at))) {
        if (at > wordStart) {
          words.add(line.substring(wordStart, at));
        }
        wordStart = at + 1;
      }
    }
    return words;
  }
}
