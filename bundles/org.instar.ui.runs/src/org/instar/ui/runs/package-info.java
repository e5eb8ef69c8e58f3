/**
 * The workbench's runs. Start at {@link org.instar.ui.runs.RunService}, through which the editor
 * starts runs and the views follow them. It has a {@link org.instar.ui.runs.RunEntry} for each,
 * keeps them in {@link org.instar.ui.runs.RunStorage}, and hands the views {@link
 * org.instar.ui.runs.ShownRun}s.
 */
package org.instar.ui.runs;
