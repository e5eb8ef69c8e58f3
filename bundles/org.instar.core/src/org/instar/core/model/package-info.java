/**
 * API for plugins: a model as the language has read it.
 *
 * @since 1.0
 */
package org.instar.core.model;
