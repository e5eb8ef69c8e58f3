/**
 * Tests of a plugin's way from a folder to a run: {@link org.instar.packing.tests.PluginPackerTest}
 * packs, and {@link org.instar.packing.tests.PluginInstallationTest} installs, uses and removes.
 */
package org.instar.packing.tests;
