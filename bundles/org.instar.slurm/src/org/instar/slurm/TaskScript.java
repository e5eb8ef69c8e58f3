package org.instar.slurm;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The script of a job's tasks. Its arguments are the number of its array, and that array's first
 * task.
 */
final class TaskScript {
  private TaskScript() {}

  /** The script, for a command that starts Instar. */
  static String text(JobFolder folder, List<String> instar) {
    // Java needs the locale to open a file with an accent in its name.
    String locale =
        Stream.of("LC_ALL", "LC_CTYPE", "LANG")
            .filter(name -> System.getenv(name) != null)
            .map(name -> "export " + name + "=" + quoted(System.getenv(name)) + "\n")
            .collect(Collectors.joining());
    return """
        #!/bin/sh
        set -eu
        export INSTAR_HOME=%s
        exec >>"$INSTAR_HOME/logs/${1}_$SLURM_ARRAY_TASK_ID.log" 2>&1
        unset INSTAR_THREADS
        %sexec %s cluster task %s "$(($2 + SLURM_ARRAY_TASK_ID))"
        """
        .formatted(
            quoted(folder.root().toString()),
            locale,
            instar.stream().map(TaskScript::quoted).collect(Collectors.joining(" ")),
            quoted(folder.results().toAbsolutePath().toString()));
  }

  /**
   * Where Slurm writes its own last message, such as that the time is up. A backslash would switch
   * its patterns off, so then they are dropped.
   */
  static String output(JobFolder folder, int array) {
    String stem = folder.logStem(array);
    return stem.contains("\\") ? "/dev/null" : stem.replace("%", "%%") + "%a.log";
  }

  /** One word for the shell, in which nothing is expanded. */
  static String quoted(String text) {
    return "'" + text.replace("'", "'\\''") + "'";
  }
}
