"""What the cells of a sheet, or the words of a command, mean to the firmware."""
