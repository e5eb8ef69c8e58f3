package org.instar.core.model;

/** An interval with constant ends. */
public record Range(Equation low, Equation high) {}
