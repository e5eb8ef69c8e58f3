/**
 * Takes charts to shapes, the same for the screen and for files, and with no toolkit.
 *
 * <p>{@code Figures} lays the charts of one or more runs over each other in a {@code Figure}. That
 * and the user's {@code Framing} make a {@code Scene}, which a {@code Sketch} turns into shapes at
 * one size. A chart library draws the axes and titles around them.
 */
package org.instar.io.figure;
