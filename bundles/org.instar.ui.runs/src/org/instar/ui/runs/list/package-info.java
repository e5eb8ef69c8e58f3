/**
 * The Runs view. {@link org.instar.ui.runs.list.RunsView} puts together the {@link
 * org.instar.ui.runs.list.RunTable}, the {@link org.instar.ui.runs.list.RunDetails} of the selected
 * run, and the {@link org.instar.ui.runs.list.RunActions}.
 */
package org.instar.ui.runs.list;
