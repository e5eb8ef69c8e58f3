/**
 * The wizards that write a new model: {@link org.instar.ide.wizards.ModelWizard} copies a template
 * or a model of the library, and {@link org.instar.ide.wizards.AssessmentWizard} fills in a stock
 * assessment for a user's table.
 */
package org.instar.ide.wizards;
