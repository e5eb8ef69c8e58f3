package org.instar.runner;

import com.google.gson.annotations.SerializedName;
import org.instar.io.export.RunReport;

/**
 * All that a run leaves behind. Unlike a {@link Run}, it is plain data, which can be kept in a
 * file.
 *
 * @param configuration the text of the saved run that repeats it
 */
public record RunOutcome(@SerializedName("sheet") RunReport report, String configuration) {}
