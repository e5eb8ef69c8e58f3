<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.core.contenttype.contentTypes">
    <content-type id="org.instar.model" name="Instar model" base-type="org.eclipse.core.runtime.text" file-extensions="pop" default-charset="UTF-8"/>
  </extension>
  <extension point="org.eclipse.ui.editors">
    <editor id="org.instar.ui.editor" name="Instar Model Editor" icon="icons/model.svg" default="true"
        class="org.eclipse.ui.internal.genericeditor.ExtensionBasedTextEditor"
        contributorClass="org.eclipse.ui.editors.text.TextEditorActionContributor">
      <contentTypeBinding contentTypeId="org.instar.model"/>
    </editor>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.icons">
    <icon contentType="org.instar.model" icon="icons/model.svg"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.presentationReconcilers">
    <presentationReconciler contentType="org.instar.model" class="org.instar.ui.editor.presentation.SyntaxColouring"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.foldingReconcilers">
    <foldingReconciler contentType="org.instar.model" class="org.instar.ui.editor.presentation.FoldingReconciler"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.highlightReconcilers">
    <highlightReconciler contentType="org.instar.model" class="org.instar.ui.editor.presentation.OccurrenceReconciler"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.contentAssistProcessors">
    <contentAssistProcessor contentType="org.instar.model" class="org.instar.ui.editor.assist.ModelAssistProcessor"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.hoverProviders">
    <hoverProvider contentType="org.instar.model" class="org.instar.ui.editor.assist.ModelTextHover" id="org.instar.ui.editor.hovers"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.quickAssistProcessors">
    <quickAssistProcessor contentType="org.instar.model" class="org.instar.ui.editor.problems.QuickFixProcessor"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.characterPairMatchers">
    <characterPairMatcher contentType="org.instar.model" class="org.instar.ui.editor.presentation.BracketMatcher"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.autoEditStrategies">
    <autoEditStrategy contentType="org.instar.model" class="org.instar.ui.editor.assist.AutoIndentStrategy"/>
  </extension>
  <extension point="org.eclipse.core.filebuffers.documentSetup">
    <participant contentTypeId="org.instar.model" class="org.instar.ui.editor.presentation.BracketMatcher$Setup"/>
  </extension>
  <extension point="org.eclipse.ui.workbench.texteditor.hyperlinkDetectors">
    <hyperlinkDetector id="org.instar.ui.editor.definitions" name="Instar definitions" activate="true"
        targetId="org.eclipse.ui.genericeditor.GenericEditor" class="org.instar.ui.editor.navigation.DefinitionLinkDetector"/>
  </extension>
  <extension point="org.eclipse.ui.workbench.texteditor.codeMiningProviders">
    <codeMiningProvider id="org.instar.ui.editor.runLinks" label="Run links" class="org.instar.ui.editor.presentation.RunLinkProvider"/>
  </extension>
  <extension point="org.eclipse.core.runtime.adapters">
    <factory adaptableType="org.eclipse.ui.texteditor.ITextEditor" class="org.instar.ui.editor.navigation.OutlineAdapterFactory">
      <adapter type="org.eclipse.ui.views.contentoutline.IContentOutlinePage"/>
    </factory>
  </extension>
  <extension point="org.eclipse.ui.startup">
    <startup class="org.instar.ui.editor.problems.ValidationJob"/>
  </extension>
  <extension point="org.eclipse.core.resources.markers" id="problem" name="Model problem">
    <super type="org.eclipse.core.resources.problemmarker"/>
    <super type="org.eclipse.core.resources.textmarker"/>
    <persistent value="false"/>
  </extension>
  <extension point="org.eclipse.ui.views">
    <view id="org.instar.ui.editor.problems" name="Problems" category="org.instar" class="org.instar.ui.editor.ProblemsView"
        icon="platform:/plugin/org.eclipse.ui.ide/icons/full/eview16/problems_view.svg"/>
  </extension>
  <extension point="org.eclipse.ui.ide.markerSupport">
    <markerContentGenerator id="org.instar.ui.editor.problems" name="Problems">
      <markerTypeReference id="org.eclipse.core.resources.problemmarker"/>
      <markerFieldReference id="org.eclipse.ui.ide.severityAndDescriptionField"/>
      <markerFieldReference id="org.eclipse.ui.ide.resourceField"/>
      <markerFieldReference id="org.eclipse.ui.ide.locationField"/>
      <markerFieldReference id="org.eclipse.ui.ide.pathField" visible="false"/>
    </markerContentGenerator>
  </extension>
  <extension point="org.eclipse.ui.ide.markerResolution">
    <markerResolutionGenerator markerType="org.instar.ui.editor.problem" class="org.instar.ui.editor.problems.QuickFixProcessor"/>
  </extension>
  <extension point="org.eclipse.core.expressions.definitions">
    <definition id="org.instar.ui.editor.isActive">
      <with variable="activeEditorId"><equals value="org.instar.ui.editor"/></with>
    </definition>
  </extension>
  <extension point="org.eclipse.e4.ui.css.swt.theme">
    <stylesheet uri="css/dark.css"><themeid refid="org.eclipse.e4.ui.css.theme.e4_dark"/></stylesheet>
  </extension>
  <extension point="org.eclipse.ui.themes">
    <themeElementCategory id="org.instar.ui.editor" label="Instar models"/>
    <colorDefinition id="org.instar.ui.editor.keyword" categoryId="org.instar.ui.editor" label="Keywords" value="10,105,185"/>
    <colorDefinition id="org.instar.ui.editor.built_in" categoryId="org.instar.ui.editor" label="Built-in functions" value="150,65,160"/>
    <colorDefinition id="org.instar.ui.editor.number" categoryId="org.instar.ui.editor" label="Numbers" value="185,80,0"/>
    <colorDefinition id="org.instar.ui.editor.string" categoryId="org.instar.ui.editor" label="Descriptions" value="0,125,90"/>
    <colorDefinition id="org.instar.ui.editor.comment" categoryId="org.instar.ui.editor" label="Comments" value="110,110,110"/>
  </extension>
  <extension point="org.eclipse.ui.commands">
    <category id="org.instar" name="Instar"/>
    <command id="org.instar.ui.editor.run" categoryId="org.instar" name="Run Experiment"
        description="Run the experiment under the cursor, or else the first" defaultHandler="org.instar.ui.editor.commands.RunHandler"/>
    <command id="org.instar.ui.editor.format" categoryId="org.instar" name="Format" description="Lay the model out in the standard way"/>
    <command id="org.instar.ui.editor.comment" categoryId="org.instar" name="Toggle Comment" description="Turn the selected lines into comments, or back"/>
    <command id="org.instar.ui.editor.rename" categoryId="org.instar" name="Rename..." description="Rename the thing under the cursor in all files"/>
  </extension>
  <extension point="org.eclipse.ui.handlers">
    <handler commandId="org.instar.ui.editor.format" class="org.instar.ui.editor.commands.FormatHandler">
      <activeWhen><reference definitionId="org.instar.ui.editor.isActive"/></activeWhen>
    </handler>
    <handler commandId="org.instar.ui.editor.comment" class="org.instar.ui.editor.commands.CommentHandler">
      <activeWhen><reference definitionId="org.instar.ui.editor.isActive"/></activeWhen>
    </handler>
    <handler commandId="org.instar.ui.editor.rename" class="org.instar.ui.editor.commands.RenameHandler">
      <activeWhen><reference definitionId="org.instar.ui.editor.isActive"/></activeWhen>
    </handler>
    <handler commandId="org.eclipse.ui.genericeditor.findReferences" class="org.instar.ui.editor.navigation.ReferencesHandler">
      <activeWhen><reference definitionId="org.instar.ui.editor.isActive"/></activeWhen>
    </handler>
  </extension>
  <extension point="org.eclipse.ui.commandImages">
    <image commandId="org.instar.ui.editor.run" icon="icons/run.svg"/>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <key commandId="org.instar.ui.editor.run" sequence="M1+CR" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.instar.ui.editor.format" sequence="M1+M2+F" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"
        contextId="org.eclipse.ui.genericeditor.genericEditorContext"/>
    <key commandId="org.instar.ui.editor.comment" sequence="M1+/" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"
        contextId="org.eclipse.ui.genericeditor.genericEditorContext"/>
    <key commandId="org.instar.ui.editor.rename" sequence="M2+M3+R" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"
        contextId="org.eclipse.ui.genericeditor.genericEditorContext"/>
    <key commandId="org.instar.ui.editor.comment" sequence="M1+7" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"
        contextId="org.eclipse.ui.genericeditor.genericEditorContext"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="toolbar:org.eclipse.ui.main.toolbar?after=additions">
      <toolbar id="org.instar.ui.editor.toolbar" label="Run">
        <command commandId="org.instar.ui.editor.run" label="Run" mode="FORCE_TEXT" tooltip="Run the experiment under the cursor"/>
      </toolbar>
    </menuContribution>
    <menuContribution locationURI="menu:org.eclipse.ui.main.menu?after=additions">
      <menu id="org.instar.ui.editor.source" label="Source" mnemonic="S">
        <visibleWhen checkEnabled="false"><reference definitionId="org.instar.ui.editor.isActive"/></visibleWhen>
        <command commandId="org.eclipse.ui.edit.text.contentAssist.proposals" label="Complete"/>
        <command commandId="org.eclipse.jdt.ui.edit.text.java.correction.assist.proposals" label="Quick Fix"/>
        <separator name="change" visible="true"/>
        <command commandId="org.instar.ui.editor.format"/>
        <command commandId="org.instar.ui.editor.comment"/>
        <command commandId="org.instar.ui.editor.rename"/>
        <separator name="go" visible="true"/>
        <command commandId="org.eclipse.ui.edit.text.open.hyperlink" label="Go to Definition"/>
        <command commandId="org.eclipse.ui.genericeditor.findReferences" label="Find References..."/>
        <command commandId="org.eclipse.ui.genericeditor.gotoMatchingBracket" label="Go to Matching Bracket"/>
      </menu>
      <menu id="org.instar.ui.editor.menu" label="Run" mnemonic="R">
        <command commandId="org.instar.ui.editor.run"/>
      </menu>
    </menuContribution>
    <menuContribution locationURI="popup:#TextEditorContext?before=group.copy">
      <command commandId="org.eclipse.ui.edit.text.open.hyperlink" label="Go to Definition">
        <visibleWhen checkEnabled="false"><reference definitionId="org.instar.ui.editor.isActive"/></visibleWhen>
      </command>
      <command commandId="org.eclipse.ui.genericeditor.findReferences" label="Find References...">
        <visibleWhen checkEnabled="false"><reference definitionId="org.instar.ui.editor.isActive"/></visibleWhen>
      </command>
      <command commandId="org.instar.ui.editor.rename">
        <visibleWhen checkEnabled="false"><reference definitionId="org.instar.ui.editor.isActive"/></visibleWhen>
      </command>
      <command commandId="org.instar.ui.editor.comment">
        <visibleWhen checkEnabled="false"><reference definitionId="org.instar.ui.editor.isActive"/></visibleWhen>
      </command>
      <command commandId="org.instar.ui.editor.format">
        <visibleWhen checkEnabled="false"><reference definitionId="org.instar.ui.editor.isActive"/></visibleWhen>
      </command>
    </menuContribution>
  </extension>
</plugin>
