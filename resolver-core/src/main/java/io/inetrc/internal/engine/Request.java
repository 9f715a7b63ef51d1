package io.inetrc.internal.engine;

import io.inetrc.Family;
import org.jspecify.annotations.Nullable;

/**
 * What a caller wants: a name in lower case, and one family or (null) those the JVM uses.
 *
 * @param spelled the name as given, which is no part of the request's identity
 */
record Request(String name, @Nullable Family family, String spelled) {

  static Request of(String spelled, @Nullable Family family) {
    return new Request(lowerCase(spelled), family, spelled);
  }

  /** The usual request is filed under the bare name, so that a hit need not make a key. */
  Object key() {
    return family == null ? name : this;
  }

  boolean isRespelled() {
    return !spelled.equals(name);
  }

  // DNS folds only ASCII. Unicode's folding would turn a Kelvin sign into a plain k.
  static String lowerCase(String name) {
    char[] folded = null;
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (c >= 'A' && c <= 'Z') {
        folded = folded == null ? name.toCharArray() : folded;
        folded[i] = (char) (c - 'A' + 'a');
      }
    }
    return folded == null ? name : new String(folded);
  }

  static String withoutFinalDot(String name) {
    return name.endsWith(".") ? name.substring(0, name.length() - 1) : name;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Request that && name.equals(that.name) && family == that.family;
  }

  @Override
  public int hashCode() {
    return name.hashCode() * 3 + (family == null ? 2 : family == Family.INET ? 0 : 1);
  }
}
