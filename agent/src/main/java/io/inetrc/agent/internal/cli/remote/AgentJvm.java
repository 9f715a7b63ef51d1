package io.inetrc.agent.internal.cli.remote;

import org.jspecify.annotations.Nullable;

/**
 * A JVM that has the agent. The components' names are the JSON's keys.
 *
 * @param main its main class, jar or module, without the arguments, which may hold secrets
 */
public record AgentJvm(long pid, @Nullable String user, @Nullable String version, String main) {}
