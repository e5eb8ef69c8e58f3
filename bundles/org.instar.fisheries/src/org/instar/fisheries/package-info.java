/** The methods of stock assessment. This plugin uses only the API that any other has. */
package org.instar.fisheries;
