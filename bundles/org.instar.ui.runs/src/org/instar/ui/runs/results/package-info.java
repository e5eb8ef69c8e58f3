/**
 * Values and tables as rows and columns: the {@link org.instar.ui.runs.results.ResultsView} for
 * runs, and the {@link org.instar.ui.runs.results.TablePreview} for a user's own file. Both show a
 * {@link org.instar.ui.runs.results.TableContent} in a {@link
 * org.instar.ui.runs.results.PagedTable}.
 */
package org.instar.ui.runs.results;
