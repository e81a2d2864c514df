@echo off
rem Runs Flashline with the Java of JAVA_HOME, or the one on the PATH.
setlocal

set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java.exe"

"%java%" -Dsun.misc.unsafe.memory.access=allow %FLASHLINE_JAVA_OPTIONS% -jar "%~dp0..\flashline.jar" %*
if %ERRORLEVEL% neq 9009 exit /b %ERRORLEVEL%

echo flashline: Install Java 17 or later, or set JAVA_HOME. 1>&2
exit /b 3
