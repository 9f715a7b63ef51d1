/** What the launcher starts, inside the isolated class loader. */
@NullMarked
package io.inetrc.agent.internal;

import org.jspecify.annotations.NullMarked;
