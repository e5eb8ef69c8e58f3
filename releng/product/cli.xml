<project default="cli">
  <description>
    Lays the command line out for a plain class path. The libraries become one unsigned jar, because
    checking signatures is slow and a class-data archive cannot hold signed classes.
  </description>
  <target name="cli">
    <condition property="platform" value="macosx"><os family="mac"/></condition>
    <condition property="platform" value="win32" else="linux"><os family="windows"/></condition>
    <delete dir="target/cli"/>
    <mkdir dir="target/cli"/>
    <fileset id="libraries" dir="target/products" includes="instar/${platform}/**/plugins/*.jar">
      <filename regex="[/\\](com\.fasterxml|stax2|org\.dhatim|com\.google|jakarta\.inject|picocli|org\.(antlr|aopalliance|ejml|hipparchus|jfree|objectweb\.asm_|apache\.(batik|commons|log4j|xmlgraphics)|eclipse\.(emf|osgi_|equinox\.(common|registry)|lsp4j|xtext)))[^/\\]*$"/>
    </fileset>
    <!-- Each of EMF's jars has its messages in a file of this name. -->
    <concat destfile="target/messages/plugin.properties" fixlastline="true" encoding="ISO-8859-1">
      <restrict><archives><zips><fileset refid="libraries"/></zips></archives><name name="plugin.properties"/></restrict>
    </concat>
    <zip destfile="target/merged.zip" compress="false"><zipgroupfileset refid="libraries"/></zip>
    <zip destfile="target/cli/libraries.jar" compress="false">
      <fileset dir="target/messages"/>
      <zipfileset src="target/merged.zip" excludes="META-INF/**,plugin.*,about*,module-info.class"/>
    </zip>
    <delete file="target/merged.zip"/>
    <copy todir="target/cli" flatten="true">
      <fileset dir="target/products" includes="instar/${platform}/**/plugins/org.instar.*.jar" excludes="**/org.instar.ui.*,**/org.instar.ide_*"/>
    </copy>
  </target>
</project>
