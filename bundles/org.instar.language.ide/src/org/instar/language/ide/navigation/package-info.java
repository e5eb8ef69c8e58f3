/**
 * The outline, the search for references across files, and rename. Start at {@link
 * org.instar.language.ide.navigation.ReferenceSearch}, on which rename builds.
 */
package org.instar.language.ide.navigation;
