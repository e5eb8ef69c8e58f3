/**
 * The handlers of the editor's commands that run or change a model. {@link
 * org.instar.ui.editor.commands.FormatHandler} is the simplest, and {@link
 * org.instar.ui.editor.commands.RenameHandler} changes several files.
 */
package org.instar.ui.editor.commands;
