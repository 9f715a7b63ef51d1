/** The order in which each caller gets an answer's addresses. */
@NullMarked
package io.inetrc.internal.order;

import org.jspecify.annotations.NullMarked;
