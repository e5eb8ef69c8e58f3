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
    <presentationReconciler contentType="org.instar.model" class="org.instar.ui.editor.Colouring"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.reconcilers">
    <reconciler contentType="org.instar.model" class="org.instar.ui.editor.LiveProblems"/>
  </extension>
  <!-- Middle tones, which can be read on a light and on a dark background. -->
  <extension point="org.eclipse.ui.themes">
    <themeElementCategory id="org.instar.ui.editor" label="Instar models"/>
    <colorDefinition id="org.instar.ui.editor.keyword" categoryId="org.instar.ui.editor" label="Keywords" value="20,120,200"/>
    <colorDefinition id="org.instar.ui.editor.built_in" categoryId="org.instar.ui.editor" label="Built-in functions" value="165,85,175"/>
    <colorDefinition id="org.instar.ui.editor.number" categoryId="org.instar.ui.editor" label="Numbers" value="200,95,10"/>
    <colorDefinition id="org.instar.ui.editor.string" categoryId="org.instar.ui.editor" label="Descriptions" value="0,140,100"/>
    <colorDefinition id="org.instar.ui.editor.comment" categoryId="org.instar.ui.editor" label="Comments" value="125,125,125"/>
  </extension>
  <extension point="org.eclipse.ui.commands">
    <category id="org.instar" name="Instar"/>
    <command id="org.instar.ui.editor.run" categoryId="org.instar" name="Run Experiment"
        description="Run the experiment under the cursor, or else the first" defaultHandler="org.instar.ui.editor.RunHandler"/>
  </extension>
  <extension point="org.eclipse.ui.commandImages">
    <image commandId="org.instar.ui.editor.run" icon="icons/run.svg"/>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <key commandId="org.instar.ui.editor.run" sequence="M1+CR" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="toolbar:org.eclipse.ui.main.toolbar?after=additions">
      <toolbar id="org.instar.ui.editor.toolbar" label="Run">
        <command commandId="org.instar.ui.editor.run" label="Run" mode="FORCE_TEXT" tooltip="Run the experiment under the cursor"/>
      </toolbar>
    </menuContribution>
    <menuContribution locationURI="menu:org.eclipse.ui.main.menu?after=additions">
      <menu id="org.instar.ui.editor.menu" label="Run" mnemonic="R">
        <command commandId="org.instar.ui.editor.run"/>
      </menu>
    </menuContribution>
  </extension>
</plugin>
