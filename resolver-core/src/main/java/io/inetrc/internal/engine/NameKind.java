package io.inetrc.internal.engine;

import io.inetrc.internal.address.AddressParser;

/** The kinds of name that only the machine, or only its own resolver, can be trusted with. */
enum NameKind {
  ORDINARY(""),
  LOCALHOST("localhost never goes to DNS"),
  OWN_NAME("the machine's own name goes to the system first"),
  ODD_SPELLING("a name that is not plain ASCII, or may be an address, goes to the system"),
  MULTICAST("a .local name that DNS does not know goes to the system");

  final String rule;

  NameKind(String rule) {
    this.rule = rule;
  }

  /** Both names are in lower case. */
  static NameKind of(String name, String hostName) {
    String bare = Request.withoutFinalDot(name);
    if (bare.equals("localhost")) {
      return LOCALHOST;
    }
    if (bare.equals(hostName)) {
      return OWN_NAME;
    }
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) > 0x7f || name.charAt(i) == '\\') {
        return ODD_SPELLING;
      }
    }
    // Such as 0x7f.1, which the JDK passes on under jdk.net.allowAmbiguousIPAddressLiterals.
    if (AddressParser.relaxed(name) != null) {
      return ODD_SPELLING;
    }
    return bare.endsWith(".local") ? MULTICAST : ORDINARY;
  }

  boolean isIdentity() {
    return this == LOCALHOST || this == OWN_NAME;
  }
}
