/** The trial: compares the JDK's answers with ours, behind the application's back. */
@NullMarked
package io.inetrc.agent.internal.audit;

import org.jspecify.annotations.NullMarked;
