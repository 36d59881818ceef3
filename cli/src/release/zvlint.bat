@echo off
rem Starts zvlint from a release archive on Windows.
setlocal
set "ZVLINT_JAVA=java.exe"
if exist "%JAVA_HOME%\bin\java.exe" set "ZVLINT_JAVA=%JAVA_HOME%\bin\java.exe"
if exist "%JAVA_HOME%\bin\java.exe" goto run
where /q java.exe
if not errorlevel 1 goto run
echo zvlint: Java 17 or later is needed: put java on PATH, or set JAVA_HOME 1>&2
exit /b 2

:run
"%ZVLINT_JAVA%" -Xlog:disable -XX:+DisplayVMOutputToStderr -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:MaxTenuringThreshold=0 -XX:-UsePerfData -Xss16m %ZVLINT_JAVA_OPTS% -cp "%~dp0..\lib\zvlint.jar" dev.zvlint.cli.Main %*
exit /b %ERRORLEVEL%
