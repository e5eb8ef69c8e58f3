/**
 * The model behind the Parameters view, with no toolkit. A {@link org.instar.runner.tuning.Tuning}
 * is an experiment with values that win over its text; {@link org.instar.runner.tuning.TuningForm}
 * lists what can be tuned, and {@link org.instar.runner.tuning.WriteBack} puts the values into the
 * text.
 */
package org.instar.runner.tuning;
