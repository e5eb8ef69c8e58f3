/**
 * Takes charts to simple shapes, the same for the screen and for files, and with no toolkit.
 *
 * <p>{@link org.instar.io.figure.FigureFactory} lays the charts of one or more runs over each other
 * in a {@link org.instar.io.figure.Figure}. That and the user's {@link
 * org.instar.io.figure.ViewOptions} make a {@link org.instar.io.figure.Scene}, which {@link
 * org.instar.io.figure.SceneRenderer} turns into {@link org.instar.io.figure.Primitive}s at one
 * size. A chart library draws the axes and titles around them.
 */
package org.instar.io.figure;
