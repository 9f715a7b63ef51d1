/**
 * What the launcher starts, from the top: {@code Entry}, {@code Operations}, {@code RunningAgent},
 * {@code Installation}, {@code Hooks}. Each knows only those after it. The other classes are
 * helpers of {@code Installation}.
 */
@NullMarked
package io.inetrc.agent.internal.start;

import org.jspecify.annotations.NullMarked;
