; The per-user installer. windows.py defines VERSION, APP, PICTURE, SETUP and REMOVAL.
SetCompressor /SOLID lzma
!include version.nsh
!include MUI2.nsh
!include LogicLib.nsh
!include WinVer.nsh
!include Win\COM.nsh
!include Win\Propkey.nsh

!define UNINSTALL_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\HydroDesk"
; The same as in ui/app.py. Windows pins a window by the shortcut that has its ID.
!define APP_ID "HydroDesk"
; Qt needs Windows 10 version 1809.
!define OLDEST_BUILD 17763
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
LangString TooOld ${LANG_ENGLISH} "HydroDesk needs Windows 10 version 1809 or later. Update Windows, then try again."
LangString TooOld ${LANG_FRENCH} "HydroDesk exige Windows 10 version 1809 ou plus récent. Mettez Windows à jour, puis réessayez."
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

; CreateShortcut cannot set the ID, so the shortcut is opened again for that.
!macro Shortcut FILE
    CreateShortcut "${FILE}" "${PYTHON}" "-m hydrodesk" "${ICON}"
    StrCpy $5 "${FILE}"
    !insertmacro ComHlpr_CreateInProcInstance ${CLSID_ShellLink} ${IID_IPersistFile} r0 ""
    ${If} $0 P<> 0
        ${IPersistFile::Load} $0 "(r5, 2).r4"
        ${IUnknown::QueryInterface} $0 '("${IID_IPropertyStore}", .r1)'
        ${If} $4 = 0
        ${AndIf} $1 P<> 0
            System::Call '*${SYSSTRUCT_PROPERTYKEY}(${PKEY_AppUserModel_ID})p.r2'
            System::Call 'shlwapi::SHStrDupW(w "${APP_ID}", *p.r4)'
            System::Call '*${SYSSTRUCT_PROPVARIANT}(${VT_LPWSTR},, r4)p.r3'
            ${IPropertyStore::SetValue} $1 "($2, $3)"
            ${IPropertyStore::Commit} $1 ""
            ${IPersistFile::Save} $0 "(r5, 1)"
            System::Call "ole32::CoTaskMemFree(p r4)"
            System::Free $2
            System::Free $3
            ${IUnknown::Release} $1 ""
        ${EndIf}
        ${IUnknown::Release} $0 ""
    ${EndIf}
!macroend

!macro RefreshIcons
    System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"
!macroend

Function .onInit
    !insertmacro MUI_LANGDLL_DISPLAY
FunctionEnd

Section
    ${IfNot} ${AtLeastWin10}
    ${OrIfNot} ${AtLeastBuild} ${OLDEST_BUILD}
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
    !insertmacro Shortcut "$SMPROGRAMS\HydroDesk.lnk"
    !insertmacro Shortcut "$DESKTOP\HydroDesk.lnk"

    WriteRegStr HKCU "Software\Classes\.hydrodesk" "" "${FILE_TYPE}"
    WriteRegStr HKCU "Software\Classes\${FILE_TYPE}" "" "$(Project)"
    WriteRegStr HKCU "Software\Classes\${FILE_TYPE}" AppUserModelID "${APP_ID}"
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
