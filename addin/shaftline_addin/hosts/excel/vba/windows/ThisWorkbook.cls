Option Explicit

Private WithEvents excelEvents As Application
Private isDescribed As Boolean
Private awaitsRepair As String

Private Sub Workbook_Open()
    Dim book As Workbook
    Set excelEvents = Application
    DescribeOnce
    For Each book In Application.Workbooks
        RepairedQuietly book
    Next book
End Sub

' As a workbook leaves Protected View, Excel refuses many calls until it is activated.
Private Sub excelEvents_WorkbookOpen(ByVal Wb As Workbook)
    On Error Resume Next
    If Application.ProtectedViewWindows.Count > 0 Then awaitsRepair = Wb.Name
    If Not RepairedQuietly(Wb) Then awaitsRepair = Wb.Name
End Sub

Private Sub excelEvents_WorkbookActivate(ByVal Wb As Workbook)
    DescribeOnce
    If Len(awaitsRepair) = 0 Then Exit Sub
    If Wb.Name <> awaitsRepair Then Exit Sub
    awaitsRepair = ""
    RepairedQuietly Wb
End Sub

Private Sub excelEvents_SheetSelectionChange(ByVal Sh As Object, ByVal Target As Range)
    ClearNotice
End Sub

Private Function Described() As Boolean
    On Error GoTo Refused
    DescribeFunctions
    Described = True
Refused:
End Function

' MacroOptions fails while no workbook is showing, so this is tried until it works. Some Excels
' refuse it for any hidden workbook, so the add-in is then shown for a moment, but only once.
Private Sub DescribeOnce()
    If isDescribed Then Exit Sub
    isDescribed = Described()
    On Error Resume Next
    If Not (isDescribed Or Application.ActiveWorkbook Is Nothing) Then
        isDescribed = True
        ThisWorkbook.IsAddin = False
        Described
        ThisWorkbook.IsAddin = True
    End If
    ThisWorkbook.Saved = True
End Sub

' "As Object", because an Excel without AutoSave would not compile it.
Private Function SavesItself(ByVal book As Object) As Boolean
    On Error Resume Next
    SavesItself = book.AutoSaveOn
End Function

' Only looking at a workbook must not lead to "Save your changes?".
Private Function RepairedQuietly(ByVal book As Workbook) As Boolean
    Dim wasSaved As Boolean
    On Error GoTo LeftAlone
    If SavesItself(book) Then
        ' A repair would be saved at once, and sent to those who have their own add-in's path.
        If NeedsRepair(book) Then Tell "Shaftline: " & book.Name & " has SL_ formulas from " & _
            "another computer. Click Repair formulas; AutoSave then saves that for everyone.", "notice"
    ElseIf Not book.IsAddin Then
        wasSaved = book.Saved
        ShaftlineRepaired book
        If wasSaved And Not book.Saved Then book.Saved = True
    End If
    RepairedQuietly = True
LeftAlone:
End Function
