/**
 * API for plugins: solvers and what they record.
 *
 * @since 1.0
 */
package org.instar.core.simulation;
