/**
 * Locates events: where a path first leaves the region in which its equations hold. Start at {@link
 * org.instar.numerics.events.EventLocator}. The path is a function of one <em>position</em>, such
 * as the share of an ODE step with dense output, and the rules are these.
 *
 * <ol>
 *   <li>Each switching function is given as its <em>margin</em>, which is positive before its event
 *       and negative beyond it. It may jump. A margin of NaN is no event.
 *   <li>An event happens where a margin falls below 0 on its way to below minus its <em>noise</em>.
 *       So a path that rests on a threshold, or only tends to it, has none.
 *   <li>The start of the path is never an event by itself. A margin that is 0 or less there has its
 *       event there only if it is still beyond at the next sample.
 *   <li>A margin that dips below 0 and comes back is found if a sample is beyond, or if the samples
 *       bend enough to suggest the dip. The caller keeps its steps so short that the samples
 *       resolve each function.
 *   <li>Of several events, the first is reported, and of those at one position, that of the first
 *       function.
 *   <li>The answer is a bracket, no wider than the precision. The margin is 0 or less at {@code
 *       after}, so a caller that restarts there is beyond the threshold and does not meet it again.
 *       A caller that must stay on the near side takes {@code before}.
 * </ol>
 */
package org.instar.numerics.events;
