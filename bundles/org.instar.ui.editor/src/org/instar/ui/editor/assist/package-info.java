/**
 * Help while typing: completion from {@link org.instar.ui.editor.assist.ModelAssistProcessor},
 * hovers from {@link org.instar.ui.editor.assist.ModelTextHover}, and indentation.
 */
package org.instar.ui.editor.assist;
