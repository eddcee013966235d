; What both programs say of themselves.
Target amd64-unicode
Name "HydroDesk"
RequestExecutionLevel user
ManifestDPIAware true
VIProductVersion "${VERSION}.0"
VIAddVersionKey /LANG=0 ProductName "HydroDesk"
VIAddVersionKey /LANG=0 FileDescription "HydroDesk"
VIAddVersionKey /LANG=0 FileVersion "${VERSION}"
VIAddVersionKey /LANG=0 LegalCopyright "The HydroDesk contributors"
