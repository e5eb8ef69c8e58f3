/**
 * API for plugins: tables and columns of observations.
 *
 * @since 1.0
 */
package org.instar.core.data;
