/** Sends InetAddress's lookups to the resolver, by changing the JDK's classes. */
@NullMarked
package io.inetrc.agent.internal.hooks.inetaddress;

import org.jspecify.annotations.NullMarked;
