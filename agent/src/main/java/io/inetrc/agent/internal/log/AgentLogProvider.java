package io.inetrc.agent.internal.log;

import org.slf4j.simple.SimpleServiceProvider;

/**
 * slf4j-simple reads its file through the context loader, where it would find the application's.
 */
public final class AgentLogProvider extends SimpleServiceProvider {
  @Override
  public void initialize() {
    Thread thread = Thread.currentThread();
    ClassLoader applications = thread.getContextClassLoader();
    thread.setContextClassLoader(AgentLogProvider.class.getClassLoader());
    try {
      super.initialize();
    } finally {
      thread.setContextClassLoader(applications);
    }
  }
}
