package io.inetrc.internal.engine;

/** The kinds of name that only the machine, or only its own resolver, can be trusted with. */
enum NameKind {
  ORDINARY(""),
  LOCALHOST("localhost never goes to DNS"),
  OWN_NAME("the machine's own name goes to the system first"),
  NOT_ASCII("a name that is not plain ASCII goes to the system"),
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
        return NOT_ASCII;
      }
    }
    return bare.endsWith(".local") ? MULTICAST : ORDINARY;
  }

  boolean isIdentity() {
    return this == LOCALHOST || this == OWN_NAME;
  }
}
