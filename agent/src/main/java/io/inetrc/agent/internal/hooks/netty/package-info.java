/** Answers the address lookups of Netty's DNS resolver, which bypasses InetAddress. */
@NullMarked
package io.inetrc.agent.internal.hooks.netty;

import org.jspecify.annotations.NullMarked;
