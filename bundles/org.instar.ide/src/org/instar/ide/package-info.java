/**
 * The product around the editor and the views. {@link org.instar.ide.InstarApplication} starts the
 * workbench, {@link org.instar.ide.IdeStartup} opens what the user came for, and {@link
 * org.instar.ide.ModellingPerspective} lays the window out.
 */
package org.instar.ide;
