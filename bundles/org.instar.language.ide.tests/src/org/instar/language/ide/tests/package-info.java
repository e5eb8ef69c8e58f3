/**
 * Tests of the editor's services and of the language server. {@code InMemoryWorkspace} holds the
 * files, and {@code Corpus} has a model with every kind of statement.
 */
package org.instar.language.ide.tests;
