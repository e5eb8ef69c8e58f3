@echo off
rem Starts Instar from a package on Windows. It writes nothing into the package's folder. See "instar help".
setlocal EnableExtensions DisableDelayedExpansion
set "root=%~dp0"
set "home_of_instar=%INSTAR_HOME%"
if not defined home_of_instar set "home_of_instar=%USERPROFILE%\.instar"
for %%f in ("%home_of_instar%") do set "INSTAR_HOME=%%~ff"

rem A Java older than 21 cannot load the main class.
set "java=%JAVA_HOME%\bin\java.exe"
if exist "%java%" "%java%" -cp "%root%cli\*" --dry-run org.instar.cli.Main >nul 2>&1 && goto found
set "java=java"
java -cp "%root%cli\*" --dry-run org.instar.cli.Main >nul 2>&1 && goto found
echo Instar needs Java 21 or newer, and found none. Install one, such as Temurin, or point JAVA_HOME at it. 1>&2
if "%~1"=="" pause
exit /b 1

:found
set /p build=<"%root%launcher\build"
set "cache=%INSTAR_HOME%\cache\%build%"
if not exist "%cache%" mkdir "%cache%" 2>nul
if "%~1"=="" goto ide
if not "%~2"=="" goto cli
if not exist "%~1" goto cli
rem A command wins over a file of the same name; write .\test to open that.
for /f "usebackq" %%c in ("%root%launcher\commands") do if "%%c"=="%~1" goto cli

:ide
set "open="
if not "%~1"=="" set "open=%~f1"
rem Before a quote, a backslash would escape it.
if defined open if "%open:~-1%"=="\" set "open=%open%."
for %%f in ("%root%ide\plugins\org.eclipse.equinox.launcher_*.jar") do set "equinox=%%~ff"
"%java%" "@%root%launcher\ide.options" %INSTAR_JAVA_OPTIONS% "-Dinstar.open=%open%" "-Dinstar.launcher=%root%instar.cmd" -jar "%equinox%" -configuration "%cache%\configuration" -data "%INSTAR_HOME%\workspace"
exit /b %errorlevel%

:cli
"%java%" "@%root%launcher\cli.options" %INSTAR_JAVA_OPTIONS% "-Dinstar.launcher=%root%instar.cmd" -cp "%root%cli\*" org.instar.cli.Main %*
exit /b %errorlevel%
