<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension id="application" point="org.eclipse.core.runtime.applications">
    <application><run class="org.instar.ide.InstarApplication"/></application>
  </extension>
  <extension id="product" point="org.eclipse.core.runtime.products">
    <product name="Instar" application="org.instar.ide.application">
      <property name="appName" value="Instar"/>
      <property name="aboutText" value="Instar, a modelling IDE for structured populations."/>
      <property name="aboutImage" value="icons/instar.svg"/>
      <property name="windowImages" value="icons/perspective.svg,icons/instar.svg"/>
      <property name="preferenceCustomization" value="plugin_customization.ini"/>
      <property name="cssTheme" value="org.eclipse.e4.ui.css.theme.e4_default"/>
      <property name="applicationCSSResources" value="platform:/plugin/org.eclipse.ui.themes/images/"/>
    </product>
  </extension>
  <extension point="org.eclipse.ui.perspectives">
    <perspective id="org.instar.ide.modelling" name="Modelling" icon="icons/perspective.svg" class="org.instar.ide.ModellingPerspective"/>
  </extension>
  <extension point="org.eclipse.ui.startup">
    <startup class="org.instar.ide.IdeStartup"/>
  </extension>
  <extension point="org.eclipse.ui.editors">
    <editor id="org.instar.ide.welcome" name="Welcome" icon="icons/perspective.svg" class="org.instar.ide.WelcomePage"/>
  </extension>
  <extension point="org.eclipse.ui.newWizards">
    <category id="org.instar" name="Instar"/>
    <wizard id="org.instar.ide.newModel" name="Model" category="org.instar" icon="icons/new.svg" class="org.instar.ide.wizards.ModelWizard$FromTemplate">
      <description>Start a model from a template.</description>
    </wizard>
    <wizard id="org.instar.ide.library" name="Model from the Library" category="org.instar" icon="icons/library.svg" class="org.instar.ide.wizards.ModelWizard$FromLibrary">
      <description>Copy a model of the library.</description>
    </wizard>
    <wizard id="org.instar.ide.assessment" name="Stock Assessment" category="org.instar" icon="icons/new.svg" class="org.instar.ide.wizards.AssessmentWizard">
      <description>Write the model that assesses a fish stock from a table of yours.</description>
    </wizard>
  </extension>
  <extension point="org.eclipse.ui.navigator.navigatorContent">
    <commonWizard type="new" wizardId="org.instar.ide.newModel"><enablement/></commonWizard>
    <commonWizard type="new" wizardId="org.instar.ide.library"><enablement/></commonWizard>
    <commonWizard type="new" wizardId="org.instar.ide.assessment"><enablement/></commonWizard>
  </extension>
  <extension point="org.eclipse.ui.commands">
    <command id="org.instar.ide.openFile" categoryId="org.instar" name="Open File" defaultHandler="org.instar.ide.OpenCommandHandler"/>
    <command id="org.instar.ide.openFolder" categoryId="org.instar" name="Open Folder" defaultHandler="org.instar.ide.OpenCommandHandler"/>
    <command id="org.instar.ide.welcome" categoryId="org.instar" name="Welcome" defaultHandler="org.instar.ide.OpenCommandHandler"/>
    <command id="org.instar.ide.manual" categoryId="org.instar" name="Manual" defaultHandler="org.instar.ide.OpenCommandHandler"/>
    <command id="org.instar.ide.plugins" categoryId="org.instar" name="Plugins" defaultHandler="org.instar.ide.OpenCommandHandler"/>
    <command id="org.instar.ide.darkTheme" categoryId="org.instar" name="Dark Theme" defaultHandler="org.instar.ide.DarkThemeHandler"/>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <key commandId="org.instar.ide.manual" sequence="F1" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:file?after=new.ext">
      <command commandId="org.instar.ide.openFile" label="Open File…" mnemonic="O"/>
      <command commandId="org.instar.ide.openFolder" label="Open Folder…" mnemonic="F" icon="icons/open.svg"/>
    </menuContribution>
    <menuContribution locationURI="menu:window?after=additions">
      <command commandId="org.instar.ide.darkTheme" label="Dark Theme" style="toggle" mnemonic="D"/>
    </menuContribution>
    <menuContribution locationURI="menu:help?before=group.intro">
      <command commandId="org.instar.ide.welcome" label="Welcome" mnemonic="W" icon="icons/perspective.svg"/>
      <command commandId="org.instar.ide.manual" label="Manual" mnemonic="M" icon="icons/manual.svg"/>
      <command commandId="org.instar.ide.plugins" label="Plugins…" mnemonic="P"/>
      <command commandId="org.eclipse.ui.newWizard" label="Model Library…" mnemonic="L" icon="icons/library.svg">
        <parameter name="newWizardId" value="org.instar.ide.library"/>
      </command>
    </menuContribution>
    <menuContribution locationURI="toolbar:org.eclipse.ui.workbench.file?after=new.group">
      <command commandId="org.eclipse.ui.newWizard" id="org.instar.ide.newModel" label="New Model" tooltip="New Model" icon="icons/new.svg">
        <parameter name="newWizardId" value="org.instar.ide.newModel"/>
      </command>
      <command commandId="org.eclipse.ui.newWizard" id="org.instar.ide.library" label="Model Library" tooltip="Model Library" icon="icons/library.svg">
        <parameter name="newWizardId" value="org.instar.ide.library"/>
      </command>
    </menuContribution>
  </extension>

  <!-- What Eclipse brings for building programs and for version control. Nothing ever enables this activity. -->
  <extension point="org.eclipse.ui.activities">
    <activity id="org.instar.ide.unused" name="Unused parts of Eclipse">
      <enabledWhen><with variable="activeWorkbenchWindow"><equals value="never"/></with></enabledWhen>
    </activity>
    <activityPatternBinding activityId="org.instar.ide.unused" pattern="org\.eclipse\.team\.ui/.*(Preferences|enabledModels|SynchronizeView|Perspective|Wizard|actionSet)"/>
    <activityPatternBinding activityId="org.instar.ide.unused" pattern="org\.eclipse\.team\.ui/.*(showLocalHistory|applyPatch|ConfigureProject|ImportProjectSetAction)"/>
    <activityPatternBinding activityId="org.instar.ide.unused" pattern=".*/org\.eclipse\.ui\.texteditor\.(Task|Bookmark)RulerAction"/>
    <activityPatternBinding activityId="org.instar.ide.unused" pattern=".*/org\.eclipse\.e4\.ui\.importer\..*"/>
    <activityPatternBinding activityId="org.instar.ide.unused" pattern=".*/org\.eclipse\.ui\.views\.(ProblemView|BookmarkView|TaskList|AllMarkersView|PropertySheet)"/>
    <activityPatternBinding activityId="org.instar.ide.unused" pattern=".*/org\.eclipse\.ui\.preferencePages\.(BuildOrder|Globalization|Perspectives|Startup.*|General\.LinkHandlers)"/>
    <activityPatternBinding activityId="org.instar.ide.unused" pattern=".*/org\.eclipse\.ui\.editors\.(preferencePages\.Spelling|wizards\.UntitledTextFileWizard)"/>
    <activityPatternBinding activityId="org.instar.ide.unused" pattern=".*/org\.eclipse\.ui\.edit\.text\.goto(Next|Previous)Annotation"/>
    <activityPatternBinding activityId="org.instar.ide.unused" pattern=".*/org\.eclipse\.ui\.(propertypages\.project\.(reference|natures)|resourcePerspective|openLocalFile|file\.restartWorkbench)"/>
  </extension>
  <extension point="org.eclipse.ui.perspectiveExtensions">
    <perspectiveExtension targetID="org.instar.ide.modelling">
      <hiddenMenuItem id="project"/>
      <hiddenMenuItem id="goTo"/>
      <hiddenMenuItem id="converstLineDelimitersTo"/>
      <hiddenMenuItem id="org.eclipse.ui.edit.text.openLocalFile"/>
      <hiddenMenuItem id="org.eclipse.ui.file.openWorkspace"/>
      <hiddenMenuItem id="org.eclipse.ui.file.restartWorkbench"/>
      <hiddenMenuItem id="org.eclipse.ui.edit.addBookmark"/>
      <hiddenMenuItem id="org.eclipse.ui.edit.addTask"/>
      <hiddenMenuItem id="org.eclipse.ui.navigate.goInto"/>
      <hiddenMenuItem id="org.eclipse.ui.help.helpContents"/>
      <hiddenMenuItem id="org.eclipse.ui.help.helpSearch"/>
      <hiddenMenuItem id="org.eclipse.ui.help.dynamicHelp"/>
      <hiddenToolBarItem id="newWizardDropDown"/>
      <hiddenToolBarItem id="org.eclipse.ui.edit.text.gotoLastEditPosition"/>
      <hiddenToolBarItem id="org.eclipse.ui.edit.text.gotoNextEditPosition"/>
      <hiddenToolBarItem id="org.eclipse.ui.window.pinEditor"/>
    </perspectiveExtension>
  </extension>
</plugin>
