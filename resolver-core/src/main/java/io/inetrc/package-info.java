/**
 * Name resolution as a plain library, configured by an Erlang-style inetrc.
 *
 * <p>Start at {@link io.inetrc.Resolver}. {@link io.inetrc.Addresses}, {@link io.inetrc.Services}
 * and {@link io.inetrc.Interfaces} answer what needs no name server. Nothing is null unless it is
 * marked so. Packages below this one are internal and change without notice.
 */
@NullMarked
package io.inetrc;

import org.jspecify.annotations.NullMarked;
