package io.inetrc.agent.internal.audit;

/** The two resolvers. Each call looks the name up afresh, and may take as long as that does. */
interface Sides {
  Answer jdk(String name);

  Answer agent(String name);

  /** Reads a failure of the JDK's, which gives nothing but words. */
  Answer jdkFailure(String message, long nanos);
}
