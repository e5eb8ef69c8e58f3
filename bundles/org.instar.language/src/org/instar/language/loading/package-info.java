/**
 * Follows a model's imports, and reads the tables of its data lines. Start at {@link
 * org.instar.language.loading.ModelLoader}.
 */
package org.instar.language.loading;
