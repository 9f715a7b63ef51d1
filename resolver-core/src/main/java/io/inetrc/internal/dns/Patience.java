package io.inetrc.internal.dns;

import io.inetrc.internal.support.Clock;

/**
 * A search, its candidates and their inquiries each know two things: their <i>outcome</i> so far,
 * which is null until there is one to go on with, and whether they are still <i>open</i>, that is,
 * whether a reply that is listened for may change it. A company's slow server may know a name that
 * the public one after it has denied, and one family may come after the other.
 *
 * <p>How long such a reply is hoped for depends on who is kept waiting for it.
 */
enum Patience {
  /** A caller for whom an answer is in hand. */
  BRIEF,
  /** A caller who would otherwise fail, and so gets the time that glibc would give. */
  FULL,
  /** Nobody: the caller has left, and only the cache can be put right. */
  BEHIND;

  static final long BRIEF_NANOS = 900 * Clock.MILLISECOND;
}
