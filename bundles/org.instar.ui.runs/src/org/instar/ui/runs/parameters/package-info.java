/**
 * The Parameters view. {@link org.instar.ui.runs.parameters.ParametersPresenter} reads the active
 * editor's model and turns changes into runs; {@link org.instar.ui.runs.parameters.ParametersView}
 * and its {@link org.instar.ui.runs.parameters.FormPanel} are the widgets.
 */
package org.instar.ui.runs.parameters;
