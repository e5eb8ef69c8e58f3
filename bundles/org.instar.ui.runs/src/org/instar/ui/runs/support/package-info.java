/**
 * What several views share: {@link org.instar.ui.runs.support.ViewActions} for their buttons,
 * {@link org.instar.ui.runs.support.BackgroundQuery} for work off the UI thread, and {@link
 * org.instar.ui.runs.support.SourceNavigator} to go to a model's text.
 */
package org.instar.ui.runs.support;
