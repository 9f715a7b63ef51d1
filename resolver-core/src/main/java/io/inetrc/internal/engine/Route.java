package io.inetrc.internal.engine;

import io.inetrc.internal.settings.Method;
import java.util.List;

/**
 * Whom to ask for one name, in turn, until one finds it.
 *
 * @param rule why the name does not simply follow the {@code lookup} term, or ""
 */
record Route(List<Step> steps, String rule) {
  /** One place to ask, and when. */
  enum Step {
    HOST_TERMS(Method.FILE),
    FILE(Method.FILE),
    LOOPBACK(Method.FILE),
    DNS(Method.DNS),
    /** With no search list. */
    DNS_AS_GIVEN(Method.DNS),
    /** For a search list that the system does not have: only if the system denied the name. */
    DNS_AFTER_DENIAL(Method.DNS),
    SYSTEM(Method.NATIVE),
    /** It has DNS's own servers, so only if we could not ask them or read their replies. */
    SYSTEM_IN_OUR_PLACE(Method.NATIVE),
    /** For a C library that we do not imitate: only if DNS denied the name. */
    SYSTEM_AFTER_DENIAL(Method.NATIVE);

    final Method method;

    Step(Method method) {
      this.method = method;
    }
  }

  boolean uses(Method method) {
    for (Step step : steps) {
      if (step.method == method) {
        return true;
      }
    }
    return false;
  }

  boolean leavesTheProcess() {
    return uses(Method.DNS) || uses(Method.NATIVE);
  }
}
