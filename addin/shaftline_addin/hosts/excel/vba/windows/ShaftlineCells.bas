' Many small steps for one call from Python, since each call crosses to another process.
Option Explicit
Option Private Module

' What Python calls gives its error as this text. Untrapped, it would open VBA's own dialog.
Public Function Refusal(ByVal action As String, ByVal reason As String) As String
    Refusal = "Excel refused to " & action & ": " & reason
End Function

' Each block is its address, and then its cells row by row.
Public Function ShaftlineWrite(ByVal sheet As Worksheet, ByVal blocks As Variant) As String
    Dim target As Range, grid() As Variant, down As Long, across As Long, at As Long
    Dim place As String
    On Error GoTo Refused
    at = LBound(blocks)
    Do While at <= UBound(blocks)
        place = blocks(at)
        Set target = sheet.Range(place)
        ReDim grid(1 To target.Rows.Count, 1 To target.Columns.Count)
        For down = 1 To UBound(grid, 1)
            For across = 1 To UBound(grid, 2)
                at = at + 1
                grid(down, across) = blocks(at)
            Next across
        Next down
        target.Value = grid
        at = at + 1
    Loop
    Exit Function
Refused:
    ShaftlineWrite = Refusal("write to '" & sheet.Name & "'!" & place, Err.Description) & _
        vbLf & vbLf & "The sheet is written only in part. Mend those cells, and run again."
End Function

Public Function ShaftlineMergedHeights(ByVal sheet As Worksheet, ByVal places As Variant) As Variant
    Dim found() As Variant, at As Long
    On Error GoTo Refused
    ReDim found(LBound(places) To UBound(places))
    For at = LBound(places) To UBound(places)
        found(at) = sheet.Range(places(at)).MergeArea.Rows.Count
    Next at
    ShaftlineMergedHeights = found
    Exit Function
Refused:
    ShaftlineMergedHeights = Refusal("read '" & sheet.Name & "'", Err.Description)
End Function

Public Function ShaftlineNumberFormats(ByVal sheet As Worksheet, ByVal places As Variant) As Variant
    Dim found() As Variant, at As Long
    On Error GoTo Refused
    ReDim found(LBound(places) To UBound(places))
    For at = LBound(places) To UBound(places)
        found(at) = sheet.Range(places(at)).NumberFormat
    Next at
    ShaftlineNumberFormats = found
    Exit Function
Refused:
    ShaftlineNumberFormats = Refusal("read '" & sheet.Name & "'", Err.Description)
End Function
