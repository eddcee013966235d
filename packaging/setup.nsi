; The per-user installer. windows.py defines VERSION, APP, PICTURE, SETUP and REMOVAL.
SetCompressor /SOLID lzma
!include version.nsh
!include MUI2.nsh
!include LogicLib.nsh
!include WinVer.nsh

!define UNINSTALL_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\HydroDesk"
!define FILE_TYPE "HydroDesk.Project"
; Python's own program is signed, and ours is not.
!define PYTHON "$INSTDIR\runtime\pythonw.exe"
!define ICON "$INSTDIR\hydrodesk.ico"

OutFile "${SETUP}"
InstallDir "$LOCALAPPDATA\Programs\HydroDesk"
InstallDirRegKey HKCU "${UNINSTALL_KEY}" InstallLocation
BrandingText "HydroDesk ${VERSION}"

!define MUI_ICON "${APP}/hydrodesk.ico"
!define MUI_UNICON "${APP}/hydrodesk.ico"
!define MUI_WELCOMEFINISHPAGE_BITMAP "${PICTURE}"
!define MUI_LANGDLL_ALLLANGUAGES
!define MUI_LANGDLL_WINDOWTITLE "HydroDesk"
!define MUI_LANGDLL_INFO "Language / Langue"
!define MUI_WELCOMEPAGE_TEXT "$(Welcome)"
!define MUI_FINISHPAGE_RUN "$INSTDIR\HydroDesk.exe"
!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!define MUI_UNCONFIRMPAGE_TEXT_TOP "$(Keeps)"
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English
!insertmacro MUI_LANGUAGE French
!insertmacro MUI_RESERVEFILE_LANGDLL

LangString Welcome ${LANG_ENGLISH} "This installs HydroDesk ${VERSION} for you alone. It needs neither the internet nor an \
    administrator.$\n$\nAn older version is replaced. Your projects stay as they are."
LangString Welcome ${LANG_FRENCH} "HydroDesk ${VERSION} va être installé pour vous seul, sans Internet ni droits \
    d’administrateur.$\n$\nUne version plus ancienne est remplacée. Vos projets restent intacts."
LangString Keeps ${LANG_ENGLISH} "HydroDesk will be removed. Your projects and settings stay."
LangString Keeps ${LANG_FRENCH} "HydroDesk va être supprimé. Vos projets et vos réglages sont conservés."
LangString Running ${LANG_ENGLISH} "HydroDesk is open. Save your work, close it, then try again."
LangString Running ${LANG_FRENCH} "HydroDesk est ouvert. Enregistrez votre travail, fermez-le, puis réessayez."
LangString TooOld ${LANG_ENGLISH} "HydroDesk needs Windows 10 or later."
LangString TooOld ${LANG_FRENCH} "HydroDesk exige Windows 10 ou plus récent."
LangString Project ${LANG_ENGLISH} "HydroDesk project"
LangString Project ${LANG_FRENCH} "Projet HydroDesk"

; A program that is running cannot be opened for writing.
!macro WaitUntilClosed FOLDER
    ${DoWhile} ${FileExists} "${FOLDER}\runtime\python313.dll"
        ClearErrors
        FileOpen $1 "${FOLDER}\runtime\python313.dll" a
        ${IfNot} ${Errors}
            FileClose $1
            ${Break}
        ${EndIf}
        ${If} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "$(Running)" /SD IDCANCEL IDCANCEL`
            Abort "$(Running)"
        ${EndIf}
    ${Loop}
!macroend

!macro RefreshIcons
    System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"
!macroend

Function .onInit
    !insertmacro MUI_LANGDLL_DISPLAY
FunctionEnd

Section
    ${IfNot} ${AtLeastWin10}
        MessageBox MB_ICONSTOP "$(TooOld)" /SD IDOK
        Abort "$(TooOld)"
    ${EndIf}
    ; The old version removes its own files, which would otherwise mix with the new ones.
    ReadRegStr $0 HKCU "${UNINSTALL_KEY}" InstallLocation
    ${If} $0 != ""
    ${AndIf} ${FileExists} "$0\Uninstall.exe"
        !insertmacro WaitUntilClosed $0
        ExecWait '"$0\Uninstall.exe" /S _?=$0'
        Delete "$0\Uninstall.exe"
        RMDir $0
    ${EndIf}

    SetOutPath $INSTDIR
    File /r "${APP}/*"
    WriteUninstaller "$INSTDIR\Uninstall.exe"
    CreateShortcut "$SMPROGRAMS\HydroDesk.lnk" "${PYTHON}" "-m hydrodesk" "${ICON}"
    CreateShortcut "$DESKTOP\HydroDesk.lnk" "${PYTHON}" "-m hydrodesk" "${ICON}"

    WriteRegStr HKCU "Software\Classes\.hydrodesk" "" "${FILE_TYPE}"
    WriteRegStr HKCU "Software\Classes\${FILE_TYPE}" "" "$(Project)"
    WriteRegStr HKCU "Software\Classes\${FILE_TYPE}\DefaultIcon" "" "${ICON}"
    WriteRegStr HKCU "Software\Classes\${FILE_TYPE}\shell\open" FriendlyAppName "HydroDesk"
    WriteRegStr HKCU "Software\Classes\${FILE_TYPE}\shell\open\command" "" '"${PYTHON}" -m hydrodesk "%1"'
    !insertmacro RefreshIcons

    WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayName "HydroDesk"
    WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayVersion "${VERSION}"
    WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayIcon "${ICON}"
    WriteRegStr HKCU "${UNINSTALL_KEY}" InstallLocation $INSTDIR
    WriteRegStr HKCU "${UNINSTALL_KEY}" UninstallString '"$INSTDIR\Uninstall.exe"'
    WriteRegStr HKCU "${UNINSTALL_KEY}" QuietUninstallString '"$INSTDIR\Uninstall.exe" /S'
    WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoModify 1
    WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoRepair 1
    SectionGetSize 0 $0
    WriteRegDWORD HKCU "${UNINSTALL_KEY}" EstimatedSize $0
SectionEnd

Section Uninstall
    !insertmacro WaitUntilClosed $INSTDIR
    !include "${REMOVAL}"
    Delete "$INSTDIR\Uninstall.exe"
    RMDir $INSTDIR
    Delete "$SMPROGRAMS\HydroDesk.lnk"
    Delete "$DESKTOP\HydroDesk.lnk"
    ReadRegStr $0 HKCU "Software\Classes\.hydrodesk" ""
    ${If} $0 == "${FILE_TYPE}"
        DeleteRegKey HKCU "Software\Classes\.hydrodesk"
    ${EndIf}
    DeleteRegKey HKCU "Software\Classes\${FILE_TYPE}"
    DeleteRegKey HKCU "${UNINSTALL_KEY}"
    !insertmacro RefreshIcons
SectionEnd
