/**
 * The rules of the language, each a {@code @Check} method that is named for it. {@link
 * org.instar.language.validation.PopValidator} lists their classes, and {@link
 * org.instar.language.validation.PopResourceValidator} runs them in passes. What keeps a file from
 * being parsed or a table from being read is found while it is loaded, and reaches the same
 * validator as an error of its resource.
 */
package org.instar.language.validation;
