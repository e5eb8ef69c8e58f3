package org.instar.compiler;

/** One statement of a kernel: a term's value goes to a slot. */
record Store(int slot, Term term) {}
