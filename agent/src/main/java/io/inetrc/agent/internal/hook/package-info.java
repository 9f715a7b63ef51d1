/** Sends InetAddress's lookups to the resolver, by changing the JDK's classes. */
@NullMarked
package io.inetrc.agent.internal.hook;

import org.jspecify.annotations.NullMarked;
