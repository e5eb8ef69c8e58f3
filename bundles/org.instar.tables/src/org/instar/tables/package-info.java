/**
 * Reads a table of data from text, in the forms in which people save one, and knows no model. Start
 * at {@link org.instar.tables.TextTable}: {@code SplitText} cuts the text into cells, {@code
 * TableRegion} finds the header and the body among them, and {@code NumberParser} and {@code
 * DateParser} read a column when it is asked for. What is ambiguous is refused or warned of, with
 * the option that settles it.
 */
package org.instar.tables;
