"""The workbook whose defined names are the live functions, as LAMBDAs that need no add-in."""
