' Excel saves each SL_ call with the add-in's path on that computer. This binds the calls to the
' add-in on this one. It is VBA so that opening any other workbook never starts Python.
Option Explicit
Option Private Module

Private Const ADDIN_FILE As String = "Shaftline.xlam"

' Where the quoted path that holds position "inside" opens. An apostrophe in it is doubled.
Private Function OpeningQuote(ByVal piece As String, ByVal inside As Long) As Long
    Dim at As Long
    at = InStrRev(piece, "'", inside)
    Do While at > 2
        If Mid$(piece, at - 1, 1) <> "'" Then Exit Do
        at = InStrRev(piece, "'", at - 2)
    Loop
    OpeningQuote = at
End Function

' The SL_ names that the workbook defines for this sheet, as "|SL_A|SL_B|". They are not ours.
Private Function OwnNamesOn(ByVal sheet As Worksheet) As String
    Dim entry As Object, bare As String
    OwnNamesOn = "|"
    For Each entry In sheet.Parent.Names
        ' One of a single sheet begins with that sheet's name and "!".
        If UCase$(Left$(entry.Name, 3)) = "SL_" Then OwnNamesOn = OwnNamesOn & UCase$(entry.Name) & "|"
    Next entry
    For Each entry In sheet.Names
        bare = UCase$(Mid$(entry.Name, InStrRev(entry.Name, "!") + 1))
        If Left$(bare, 3) = "SL_" Then OwnNamesOn = OwnNamesOn & bare & "|"
    Next entry
End Function

Private Function NameAt(ByVal piece As String, ByVal at As Long) As String
    NameAt = UCase$(Mid$(piece, at, InStr(at, piece & "(", "(") - at))
End Function

Private Function IsAmong(ByVal functionName As String, ByVal ownNames As String) As Boolean
    IsAmong = InStr(ownNames, "|" & functionName & "|") > 0
End Function

Private Function EndsWith(ByVal piece As String, ByVal ending As String) As Boolean
    EndsWith = (LCase$(Right$(piece, Len(ending))) = LCase$(ending))
End Function

' What stands before a call, less the add-in's path at its end.
Private Function WithoutPath(ByVal before As String) As String
    Dim opening As Long
    WithoutPath = before
    If EndsWith(before, ADDIN_FILE & "'!") Then
        opening = OpeningQuote(before, Len(before) - 2)
        If opening > 0 Then WithoutPath = Left$(before, opening - 1)
    ElseIf EndsWith(before, ADDIN_FILE & "!") Then
        WithoutPath = Left$(before, Len(before) - Len(ADDIN_FILE & "!"))
    ElseIf EndsWith(before, "_xludf.") Then
        WithoutPath = Left$(before, Len(before) - Len("_xludf."))
    End If
End Function

' A path stays where the bare name would mean the workbook's own. RedirectLinks mends that one.
Private Function WithoutPaths(ByVal piece As String, ByVal ownNames As String) As String
    Dim at As Long, before As String
    at = InStr(1, piece, "SL_", vbTextCompare)
    Do While at > 0
        before = Left$(piece, at - 1)
        If Not IsAmong(NameAt(piece, at), ownNames) Then before = WithoutPath(before)
        piece = before & Mid$(piece, at)
        at = InStr(Len(before) + 2, piece, "SL_", vbTextCompare)
    Loop
    WithoutPaths = piece
End Function

' Every second piece between quotation marks is the user's text, which stays as it is.
Private Function PlainFormula(ByVal formulaText As String, Optional ByVal ownNames As String = "") As String
    Dim pieces As Variant, at As Long
    pieces = Split(formulaText, """")
    For at = 0 To UBound(pieces) Step 2
        pieces(at) = WithoutPaths(pieces(at), ownNames)
    Next at
    PlainFormula = Join(pieces, """")
End Function

Private Function CallsShaftline(ByVal formulaText As String, ByVal ownNames As String) As Boolean
    Dim plain As String, at As Long, functionName As String
    If InStr(1, formulaText, "SL_", vbTextCompare) = 0 Then Exit Function
    plain = UCase$(PlainFormula(formulaText, ownNames))
    at = InStr(2, plain, "SL_")
    Do While at > 0
        functionName = NameAt(plain, at)
        ' After "!" it is a name of another sheet or workbook, and after a letter a longer name.
        If Not (IsAmong(functionName, ownNames) Or Mid$(plain, at - 1, 1) Like "[A-Z0-9_.!]") Then
            If IsShaftlineFunction(functionName) Then CallsShaftline = True
        End If
        at = InStr(at + 1, plain, "SL_")
    Loop
End Function

' "As Object", because Excel 2019 and earlier have no Formula2 and would not compile it.
Private Function FormulaOf(ByVal cell As Object) As String
    FormulaOf = cell.Formula
    On Error Resume Next
    If Not cell.HasArray Then FormulaOf = cell.Formula2
End Function

Private Function HasFormula2(ByVal cell As Object) As Boolean
    On Error Resume Next
    HasFormula2 = Len(cell.Formula2) > 0
End Function

Private Function Entered(ByVal cell As Object, ByVal formulaText As String) As Boolean
    On Error GoTo Refused
    If cell.HasArray Then
        cell.CurrentArray.FormulaArray = formulaText
    ElseIf HasFormula2(cell) Then
        cell.Formula2 = formulaText
    Else
        cell.Formula = formulaText
    End If
    Entered = True
Refused:
End Function

' A formula that another program wrote may show a stored value and yet be bound to nothing.
Private Function IsBound(ByVal cell As Range) As Boolean
    FormulaWasCalled = False
    On Error Resume Next
    If cell.HasArray Then
        cell.CurrentArray.Calculate
    Else
        cell.Calculate
    End If
    IsBound = FormulaWasCalled
End Function

Private Function ShowsNameError(ByVal cell As Range) As Boolean
    If IsError(cell.Value2) Then ShowsNameError = (cell.Value2 = CVErr(xlErrName))
End Function

Private Function IsInsideArray(ByVal cell As Range) As Boolean
    If cell.HasArray Then IsInsideArray = (cell.Address <> cell.CurrentArray.Cells(1, 1).Address)
End Function

Private Function MentionsShaftline(ByVal sheet As Worksheet) As Boolean
    Dim found As Range
    ' Find passes over rows that a filter hides.
    MentionsShaftline = True
    If sheet.FilterMode Then Exit Function
    Set found = sheet.UsedRange.Find(What:="SL_", LookIn:=xlFormulas, LookAt:=xlPart, MatchCase:=False)
    MentionsShaftline = Not found Is Nothing
    ' Excel would offer "SL_" in the user's next Find dialog.
    On Error Resume Next
    Set found = sheet.Range("A1:A2").Find(What:="", LookIn:=xlFormulas, LookAt:=xlPart)
End Function

Private Function FormulaCells(ByVal sheet As Worksheet) As Range
    ' SpecialCells fails where there are none, and on a protected sheet.
    On Error Resume Next
    If Not MentionsShaftline(sheet) Then Exit Function
    If sheet.ProtectContents Then Set FormulaCells = sheet.UsedRange
    Set FormulaCells = sheet.UsedRange.SpecialCells(xlCellTypeFormulas)
End Function

' Only a calculation tells whether a bare call is bound, and it may change what the cell shows.
Private Function CellsToRepair(ByVal book As Workbook, ByVal mayCalculate As Boolean) As Collection
    Dim found As New Collection, sheet As Worksheet, candidates As Range, cell As Range
    Dim formulaText As String, ownNames As String, isProbed As Boolean, isUnbound As Boolean
    For Each sheet In book.Worksheets
        Set candidates = FormulaCells(sheet)
        If Not candidates Is Nothing Then
            ownNames = OwnNamesOn(sheet)
            For Each cell In candidates.Cells
                formulaText = ""
                If cell.HasFormula Then
                    If Not (sheet.ProtectContents And cell.FormulaHidden) Then formulaText = cell.Formula
                End If
                If CallsShaftline(formulaText, ownNames) Then
                    If IsInsideArray(cell) Then
                        ' Its first cell stands for it.
                    ElseIf PlainFormula(formulaText, ownNames) <> formulaText Then
                        found.Add cell
                    ElseIf sheet.ProtectContents Or Not mayCalculate Then
                        ' Calculating it could lose a stored value that cannot be brought back.
                        If ShowsNameError(cell) Then found.Add cell
                    Else
                        If Not isProbed Then isUnbound = Not IsBound(cell)
                        isProbed = True
                        If isUnbound Or ShowsNameError(cell) Then found.Add cell
                    End If
                End If
            Next cell
        End If
    Next sheet
    Set CellsToRepair = found
End Function

' What is left of another computer's add-in: in names, conditional formats and long array formulas.
Private Function ForeignLinks(ByVal book As Workbook) As Collection
    Dim found As New Collection, links As Variant, link As Variant
    Set ForeignLinks = found
    On Error GoTo Refused
    links = book.LinkSources(xlExcelLinks)
    If Not IsArray(links) Then Exit Function
    For Each link In links
        If EndsWith(link, ADDIN_FILE) And LCase$(link) <> LCase$(ThisWorkbook.FullName) Then found.Add link
    Next link
Refused:
End Function

Private Sub RedirectLinks(ByVal book As Workbook)
    Dim link As Variant
    On Error GoTo Refused
    For Each link In ForeignLinks(book)
        book.ChangeLink link, ThisWorkbook.FullName, xlLinkTypeExcelLinks
    Next link
Refused:
End Sub

' It changes nothing.
Public Function NeedsRepair(ByVal book As Workbook) As Boolean
    NeedsRepair = (CellsToRepair(book, False).Count + ForeignLinks(book).Count > 0)
End Function

' Gives how many formulas were repaired, and the address of one that could not be.
Public Function ShaftlineRepaired(ByVal book As Workbook) As Variant
    Dim toRepair As Collection, cell As Range, repaired As Long, stuck As String
    Dim oldCalculation As Long, oldEvents As Boolean, sheetName As String, ownNames As String
    Set toRepair = CellsToRepair(book, True)
    If toRepair.Count > 0 Then
        On Error Resume Next
        oldCalculation = Application.Calculation
        oldEvents = Application.EnableEvents
        Application.Calculation = xlCalculationManual
        Application.EnableEvents = False
        For Each cell In toRepair
            If cell.Worksheet.Name <> sheetName Then ownNames = OwnNamesOn(cell.Worksheet)
            sheetName = cell.Worksheet.Name
            If Entered(cell, PlainFormula(FormulaOf(cell), ownNames)) Then
                repaired = repaired + 1
            Else
                stuck = "'" & sheetName & "'!" & cell.Address(False, False)
            End If
        Next cell
        Application.EnableEvents = oldEvents
        Application.Calculation = oldCalculation
    End If
    RedirectLinks book
    ShaftlineRepaired = Array(repaired, stuck)
End Function

' The same for the button.
Public Function ShaftlineRepairNow(ByVal book As Workbook) As Variant
    On Error GoTo Refused
    ShaftlineRepairNow = ShaftlineRepaired(book)
    Exit Function
Refused:
    ShaftlineRepairNow = Refusal("repair the formulas", Err.Description)
End Function
