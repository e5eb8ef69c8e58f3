/**
 * API for plugins: numerical methods that analyses share.
 *
 * @since 1.0
 */
package org.instar.core.numerics;
