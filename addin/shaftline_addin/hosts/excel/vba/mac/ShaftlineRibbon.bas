' Excel for Mac may start a program only through a script in its Application Scripts folder.
Option Explicit

Private collected As String

' Every button comes here, with its command's key as its tag. Python goes on in the background.
Public Sub ShaftlineButton(control As IRibbonControl)
    Dim bookName As String, reply As String
    On Error GoTo Failed
    If Not Application.ActiveWorkbook Is Nothing Then bookName = Application.ActiveWorkbook.Name
    reply = AppleScriptTask("Shaftline.applescript", "startCommand", control.Tag & "|" & bookName)
    If reply = "started" Then Exit Sub
Failed:
    MsgBox "Python did not start. To find out why, run ""shaftline doctor"" in Terminal." & _
        vbLf & vbLf & Err.Description, vbExclamation, "Shaftline"
End Sub

' What Python calls gives its error as this text. Untrapped, it would open VBA's own dialog.
Private Function Refusal(ByVal action As String, ByVal reason As String) As String
    Refusal = "Excel refused to " & action & ": " & reason
End Function

' AppleScript has no SaveCopyAs. HOME is Excel's own folder, where it may write without asking.
Public Function ShaftlineSaveCopy(ByVal bookName As String) As String
    Dim ending As String
    On Error GoTo Refused
    ending = ".xlsx"
    If LCase$(Right$(bookName, 5)) = ".xlsm" Then ending = ".xlsm"
    Application.Workbooks(bookName).SaveCopyAs Environ("HOME") & "/Shaftline copy" & ending
    Exit Function
Refused:
    ShaftlineSaveCopy = Refusal("save a copy of " & bookName, Err.Description)
End Function

' AppleScript cannot pass a formula of over 255 characters, so one comes in pieces.
Public Sub ShaftlineCollect(ByVal isFirst As Boolean, ParamArray pieces() As Variant)
    Dim at As Long
    If isFirst Then collected = ""
    For at = LBound(pieces) To UBound(pieces)
        collected = collected & pieces(at)
    Next at
End Sub

Public Function ShaftlineEnter(ByVal bookName As String, ByVal sheetName As String, ByVal place As String) As String
    Dim cell As Range
    On Error GoTo Refused
    Set cell = Application.Workbooks(bookName).Worksheets(sheetName).Range(place)
    If Left$(collected, 1) = "=" Then
        cell.Formula = collected
    Else
        cell.Value = collected
    End If
    Exit Function
Refused:
    ShaftlineEnter = Refusal("write to '" & sheetName & "'!" & place, Err.Description)
End Function

' "As Object", because Excel 2019 and earlier have no Formula2 and would not compile it.
Private Function EnteredAsDynamic(ByVal cell As Object) As Boolean
    On Error GoTo NoDynamicArrays
    cell.Formula2 = collected
    EnteredAsDynamic = True
NoDynamicArrays:
End Function

Public Function ShaftlineEnterArray(ByVal bookName As String, ByVal sheetName As String, ByVal place As String) As String
    Dim cell As Range
    On Error GoTo Refused
    Set cell = Application.Workbooks(bookName).Worksheets(sheetName).Range(place)
    If Not EnteredAsDynamic(cell) Then cell.FormulaArray = collected
    Exit Function
Refused:
    ShaftlineEnterArray = Refusal("write to '" & sheetName & "'!" & place, Err.Description)
End Function

' How many cells the formula fills, if it is saved as an array formula. AppleScript sees no dynamic one.
Public Function ShaftlineArraySize(ByVal bookName As String, ByVal sheetName As String, ByVal place As String) As Variant
    Dim cell As Object
    On Error GoTo Refused
    Set cell = Application.Workbooks(bookName).Worksheets(sheetName).Range(place)
    ShaftlineArraySize = 0
    On Error GoTo NoDynamicArrays
    If cell.HasArray Then
        ShaftlineArraySize = cell.CurrentArray.Count
    ElseIf cell.HasSpill Then
        ShaftlineArraySize = cell.SpillParent.SpillingToRange.Count
    ElseIf cell.SavedAsArray Then
        ShaftlineArraySize = 1
    End If
NoDynamicArrays:
    Exit Function
Refused:
    ShaftlineArraySize = Refusal("read '" & sheetName & "'!" & place, Err.Description)
End Function

Public Function ShaftlineDecimalMark() As String
    On Error Resume Next
    ShaftlineDecimalMark = Application.International(xlDecimalSeparator)
End Function
