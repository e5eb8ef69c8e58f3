package org.instar.language.ide.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.instar.core.ModelException;
import org.instar.fixtures.tests.Models;
import org.junit.jupiter.api.Test;

/** The names of a model that is imported from the library. */
class LibraryImportTest {
  private final InMemoryWorkspace workspace =
      new InMemoryWorkspace("import \"daphnia\"\noutput twice = 2 * m|u\n");

  @Test
  void areCheckedCompletedAndDescribed() {
    assertEquals(List.of(), workspace.services.check(InMemoryWorkspace.MAIN));
    assertTrue(
        workspace.ask(workspace.services::complete).stream()
            .anyMatch(entry -> entry.getProposal().equals("mu")));
    Models.assertContains(
        workspace.ask(workspace.services::hover).orElseThrow().toString(), "mortality");
  }

  @Test
  void leadToNoFileAndCannotBeRenamed() {
    assertEquals(Optional.empty(), workspace.ask(workspace.services::definition));
    assertEquals(1, workspace.ask(workspace.services::references).size());
    Models.assertContains(
        assertThrows(ModelException.class, () -> workspace.rename("death")).getMessage(),
        "library");
  }
}
