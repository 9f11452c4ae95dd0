REM Carries out the steps in the file $OPTD_STEPS, one a line, as a user of the spreadsheet would.
REM Each "read" step adds a line of JSON to $OPTD_STEPS.out.

Dim doc As Object

Function Json(value) As String
  If VarType(value) = 8 Then
    Json = """" & Replace(Replace(Replace(value, "\", "\\"), """", "\"""), Chr(10), "\n") & """"
  ElseIf IsEmpty(value) Or IsNull(value) Then
    Json = "{""error"":""#VALUE!""}"
  Else
    Json = "{""number"":""" & Trim(Str(value)) & """}"
  End If
End Function

Function UsedCells(sheet) As String
  Dim cursor, rows, row, r As Long, c As Long
  cursor = sheet.createCursor()
  cursor.gotoEndOfUsedArea(True)
  rows = sheet.getCellRangeByPosition(0, 0, cursor.RangeAddress.EndColumn, cursor.RangeAddress.EndRow).getDataArray()
  Dim lines(UBound(rows)) As String
  For r = 0 To UBound(rows)
    row = rows(r)
    ReDim cells(UBound(row)) As String
    For c = 0 To UBound(row)
      cells(c) = Json(row(c))
    Next
    lines(r) = "[" & Join(cells, ",") & "]"
  Next
  UsedCells = "[" & Join(lines, ",") & "]"
End Function

Function Named(label As String, value)
  Dim pair As New com.sun.star.beans.PropertyValue
  pair.Name = label
  pair.Value = value
  Named = pair
End Function

Sub Perform(words, writer)
  If words(0) = "open" Then
    If Not IsNull(doc) Then doc.close(True)
    doc = StarDesktop.loadComponentFromURL(ConvertToURL(words(1)), "_blank", 0, Array(Named("Hidden", True)))
    doc.calculateAll()
    Exit Sub
  End If
  Dim sheet, range
  sheet = doc.Sheets.getByName(words(1))
  If words(2) <> "" Then range = sheet.getCellRangeByName(words(2))
  Select Case words(0)
    Case "read": writer.writeString(UsedCells(sheet) & Chr(10))
    Case "save": doc.storeToURL(ConvertToURL(words(3)), Array(Named("FilterName", "Calc MS Excel 2007 XML")))
    Case "number": range.setValue(Val(words(3)))
    Case "text": range.setString(words(3))
    Case "formula": range.setFormula(words(3))
    Case "clear": range.clearContents(23)
    Case "insertRow": range.Rows.insertByIndex(0, 1)
    Case "deleteRow": range.Rows.removeByIndex(0, 1)
    Case "insertColumn": range.Columns.insertByIndex(0, 1)
    Case "deleteColumn": range.Columns.removeByIndex(0, 1)
    Case "move": sheet.moveRange(sheet.getCellRangeByName(words(3)).CellAddress, range.RangeAddress)
    Case "sortDown"
      Dim fields(0) As New com.sun.star.table.TableSortField
      fields(0).Field = 0
      fields(0).IsAscending = False
      range.sort(Array(Named("SortFields", fields()), Named("ContainsHeader", False)))
  End Select
End Sub

Sub Main
  Dim files, reader, writer
  files = createUnoService("com.sun.star.ucb.SimpleFileAccess")
  reader = createUnoService("com.sun.star.io.TextInputStream")
  reader.setInputStream(files.openFileRead(ConvertToURL(Environ("OPTD_STEPS"))))
  reader.setEncoding("UTF-8")
  writer = createUnoService("com.sun.star.io.TextOutputStream")
  writer.setOutputStream(files.openFileWrite(ConvertToURL(Environ("OPTD_STEPS") & ".out")))
  writer.setEncoding("UTF-8")
  Dim stepText As String
  On Error GoTo Failed
  Do Until reader.isEOF()
    stepText = Replace(reader.readLine(), Chr(10), "")
    If stepText <> "" Then Perform(Split(stepText, Chr(9)), writer)
  Loop
  GoTo Finished
Failed:
  writer.writeString(Json(stepText & ": " & Error$) & Chr(10))
Finished:
  writer.closeOutput()
  If Not IsNull(doc) Then doc.close(True)
  StarDesktop.terminate()
End Sub
