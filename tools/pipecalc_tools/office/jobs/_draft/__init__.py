"""A draft: the best reading of any sheet, in pipecalc's own workbook, to be corrected there."""
