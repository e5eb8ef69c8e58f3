/**
 * Serves the editor's services by the Language Server Protocol. Start at {@link
 * org.instar.language.server.PopLanguageServer}; {@code ServerContext} says which thread does what.
 */
package org.instar.language.server;
