package io.inetrc.agent.internal.monitor;

import io.inetrc.internal.engine.Engine;
import io.inetrc.internal.settings.Inetrc;
import io.inetrc.internal.settings.Settings;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The JVM's agent as an operator meets it. None of these calls starts or builds any part of it. */
public interface Monitored {

  /** Returns null until a lookup has started the resolver. */
  @Nullable Engine engine();

  Inetrc inetrc();

  Settings settings();

  /** Says why the agent leaves the JVM alone whatever the settings say. */
  @Nullable String whyAside();

  /** Says why the last edit of a file is not in force. */
  @Nullable String reloadProblem();

  /** Returns null until {@code audit} has heard of a lookup. */
  AuditReport.@Nullable Source audit();

  /** The pools in use under {@code drain}, and whether each is hooked. */
  Map<String, Boolean> pools();

  Map<String, Long> drainedByName();
}
