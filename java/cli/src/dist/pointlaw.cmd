@echo off
rem Starts pointlaw.
rem
rem   JAVA_HOME                       the Java to use; by default, the one on the PATH
rem   JAVA_OPTS, POINTLAW_JAVA_OPTS   options for the JVM, such as -Xmx256m; the second wins
setlocal DisableDelayedExpansion

set "JAVA="
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java.exe"
if not defined JAVA_HOME for %%F in (java.exe) do set "JAVA=%%~$PATH:F"
if not defined JAVA goto noJava
if not exist "%JAVA%" goto noJava

"%JAVA%" "@%~dp0jvm.options" -XX:MaxRAMPercentage=75 %JAVA_OPTS% %POINTLAW_JAVA_OPTS% -jar "%~dp0pointlaw.jar" %*
exit /b %ERRORLEVEL%

:noJava
echo pointlaw: Java was not found. Install Java 17 or newer, or point JAVA_HOME at it. 1>&2
exit /b 1
