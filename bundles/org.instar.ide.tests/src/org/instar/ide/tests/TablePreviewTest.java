package org.instar.ide.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.texteditor.ITextEditor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Opens a user's table, and tries options on it. */
@ExtendWith(WorkbenchFixture.class)
class TablePreviewTest {
  private IEditorPart preview;

  private IFile open(String name, String text) throws CoreException {
    IFile file = WorkbenchFixture.example(name);
    file.create(text.getBytes(StandardCharsets.UTF_16), IResource.NONE, null);
    preview = IDE.openEditor(WorkbenchFixture.page(), file);
    return file;
  }

  private <T> List<T> find(Class<T> type) {
    return WorkbenchFixture.find(preview.getAdapter(Control.class), type);
  }

  private boolean says(String part) {
    return find(Label.class).stream()
        .anyMatch(label -> label.isVisible() && label.getText().contains(part));
  }

  @Test
  void doubtIsShownUntilItsOptionIsChosen() throws CoreException {
    open("cod survey.csv", "North Sea cod\ndate;sex;length\n01/02/2013;F;41,5\n03/02/2013;M;\n");
    WorkbenchFixture.await(() -> says("Line 3 of cod survey.csv, column 'date', has '01/02/2013'"));
    assertTrue(says("Rows left out: 1 above the data."));
    Table table = find(Table.class).getFirst();
    assertEquals("date (faulty)", table.getColumn(1).getText());

    Combo order =
        find(Combo.class).stream()
            .filter(choice -> choice.indexOf("dmy") >= 0)
            .findFirst()
            .orElseThrow();
    order.select(order.indexOf("dmy"));
    WorkbenchFixture.await(() -> !says("01/02/2013"));
    assertEquals(List.of("3", "2013-02-01", "F", "41.5", ""), RunsFixture.cells(table, 0));
    assertEquals(List.of("4", "2013-02-03", "M", "NA", ""), RunsFixture.cells(table, 1));
    assertTrue(
        find(Text.class).stream()
            .anyMatch(
                line ->
                    line.getText().equals("data cod_survey = \"cod survey.csv\" (dates = dmy)")));
  }

  @Test
  void unreadableTableCanBeMendedAsText() throws CoreException {
    IFile file = open("ragged.csv", "a,b\n1,2\n3,4,5\n");
    WorkbenchFixture.await(() -> says("has 3 cells"));
    WorkbenchFixture.touch(find(Button.class).getFirst());
    assertInstanceOf(ITextEditor.class, WorkbenchFixture.page().getActiveEditor());
    WorkbenchFixture.page().closeEditor(WorkbenchFixture.page().getActiveEditor(), false);

    file.setContents("a,b\n1,2\n3,4\n".getBytes(StandardCharsets.UTF_8), IResource.NONE, null);
    file.setLocalTimeStamp(file.getLocalTimeStamp() + 2000);
    preview.setFocus();
    WorkbenchFixture.await(() -> says("2 rows and 2 columns"));
    assertFalse(says("has 3 cells"));
  }
}
