/**
 * API for plugins: results and charts, with their views and exporters.
 *
 * @since 1.0
 */
package org.instar.core.result;
