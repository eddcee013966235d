; HydroDesk.exe: something with our icon to double-click on a stick. It starts Python without a console.
!include version.nsh
!include FileFunc.nsh
OutFile "${APP}/HydroDesk.exe"
Icon "${APP}/hydrodesk.ico"
SilentInstall silent

Section
    ; Windows runs a program from inside a zip by unpacking that one file alone.
    IfFileExists "$EXEDIR\runtime\pythonw.exe" unpacked
    MessageBox MB_ICONEXCLAMATION "Extract the whole zip first: right-click it and choose Extract All.$\n$\n\
        Extrayez d’abord tout le zip : clic droit, puis Extraire tout."
    Quit
unpacked:
    ${GetParameters} $0
    Exec '"$EXEDIR\runtime\pythonw.exe" -m hydrodesk $0'
SectionEnd
