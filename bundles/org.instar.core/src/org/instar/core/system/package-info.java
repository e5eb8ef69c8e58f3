/**
 * API for plugins: a model as it is compiled.
 *
 * @since 1.0
 */
package org.instar.core.system;
