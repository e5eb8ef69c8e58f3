/**
 * Brings files into Eclipse's workspace. {@link org.instar.ide.workspace.InstarProjects} links a
 * user's files and copies {@link org.instar.ide.workspace.ModelTemplate}s, and {@link
 * org.instar.ide.workspace.ResourceOpener} shows them.
 */
package org.instar.ide.workspace;
