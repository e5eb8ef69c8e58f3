/** Direct tests of the numerical methods: the order or exactness of each, and how it fails. */
package org.instar.numerics.tests;
