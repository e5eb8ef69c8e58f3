<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.services">
    <serviceFactory factoryClass="org.instar.ui.runs.RunServiceFactory">
      <service serviceClass="org.instar.ui.runs.RunService"/>
    </serviceFactory>
  </extension>
  <extension point="org.eclipse.ui.views">
    <category id="org.instar" name="Instar"/>
    <view id="org.instar.ui.runs.view" name="Runs" category="org.instar" icon="icons/runs.svg" class="org.instar.ui.runs.list.RunsView"/>
    <view id="org.instar.ui.runs.parameters" name="Parameters" category="org.instar" icon="icons/parameters.svg"
        class="org.instar.ui.runs.parameters.ParametersView"/>
    <view id="org.instar.ui.runs.results" name="Results" category="org.instar" icon="icons/results.svg"
        class="org.instar.ui.runs.results.ResultsView"/>
  </extension>
  <extension point="org.eclipse.ui.editors">
    <editor id="org.instar.ui.runs.table" name="Instar Table Preview" icon="icons/results.svg" default="true"
        extensions="csv,tsv,xlsx,xlsm" class="org.instar.ui.runs.results.TablePreview"/>
  </extension>
</plugin>
