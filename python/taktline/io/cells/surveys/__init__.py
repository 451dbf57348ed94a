"""What the workbook library does not tell, read from each format itself."""
