/** Answers as a resolver provider, on JDK 18 and later. */
@NullMarked
package io.inetrc.agent.internal.provider;

import org.jspecify.annotations.NullMarked;
