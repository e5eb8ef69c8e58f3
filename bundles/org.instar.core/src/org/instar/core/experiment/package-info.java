/**
 * API for plugins: analyses, their jobs and their settings.
 *
 * @since 1.0
 */
package org.instar.core.experiment;
