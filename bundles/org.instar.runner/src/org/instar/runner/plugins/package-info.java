/**
 * Finds, checks and installs plugins. {@link org.instar.runner.plugins.PluginRegistry} has the
 * extensions of Instar's own bundles and of the user's {@link
 * org.instar.runner.plugins.PluginJar}s, which {@link org.instar.runner.plugins.PluginInstallation}
 * keeps in a folder and {@link org.instar.runner.plugins.JarLoader} isolates.
 */
package org.instar.runner.plugins;
