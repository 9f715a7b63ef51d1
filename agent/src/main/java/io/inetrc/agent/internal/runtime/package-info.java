/** The JVM's one resolver, whichever way lookups reach it. */
@NullMarked
package io.inetrc.agent.internal.runtime;

import org.jspecify.annotations.NullMarked;
