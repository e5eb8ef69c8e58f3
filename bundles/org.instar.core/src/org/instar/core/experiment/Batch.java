package org.instar.core.experiment;

import org.instar.core.result.Result;

/**
 * The independent runs that a job consists of. Their results may be stored, or come from other
 * machines, so each should hold only what is needed of it.
 */
public record Batch(int size, Workers.Task<Result> task) {}
