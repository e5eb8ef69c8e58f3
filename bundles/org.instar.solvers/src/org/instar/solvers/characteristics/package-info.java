/**
 * The default solver, an adaptive method of characteristics. Start at {@link
 * org.instar.solvers.characteristics.PieceTransport}. Individuals that began as a density, or were
 * born over a span of time, lie on a curve along which a <em>label</em> tells them apart. A
 * <em>strand</em> holds one such curve as polynomial {@linkplain
 * org.instar.solvers.characteristics.Piece pieces}.
 */
package org.instar.solvers.characteristics;
