/**
 * Holds the project to its architecture. {@link org.instar.architecture.tests.DependenciesTest}
 * compares the manifests with the table of bundles in docs/architecture.md, and {@link
 * org.instar.architecture.tests.PackageRulesTest} checks the compiled classes with ArchUnit. {@link
 * org.instar.architecture.tests.ReleasedViewsTest} pins the names that workspaces store. This
 * bundle requires every test bundle, so that it is built last.
 */
package org.instar.architecture.tests;
