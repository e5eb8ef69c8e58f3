/**
 * API for plugins: problems, quantities and progress.
 *
 * @since 1.0
 */
package org.instar.core;
