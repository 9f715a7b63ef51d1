package io.inetrc.internal.dns;

import io.inetrc.Family;
import io.inetrc.internal.observe.Trace;
import java.util.List;

/** Whoever has a lookup made: what they want, and how to reach them while it runs. */
public interface Asker {
  /** One or two families, the preferred one first. */
  List<Family> families();

  /** Whether the machine's routes, and no fixed preference, decide which family comes first. */
  boolean routesDecide();

  /** Whether the system's resolver will be asked if we cannot ask or cannot read a reply. */
  boolean systemStandsBy();

  /** How long the lookup has waited for a thread, which counts against its time. */
  long queuedNanos();

  Trace trace();

  /** Asked now and then while the lookup is kept waiting. True ends it. */
  boolean hasMovedOn();

  /** A late reply has changed the findings, or none can any more. Comes on another thread. */
  void revised(Findings findings);
}
