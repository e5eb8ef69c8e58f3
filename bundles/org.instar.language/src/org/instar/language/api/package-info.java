/**
 * The values that go into the language and come out of it: a {@link org.instar.language.api.Source}
 * in, and a {@link org.instar.language.api.Document} out. None of them shows Xtext.
 */
package org.instar.language.api;
