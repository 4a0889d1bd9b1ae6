"""Running the firmware on the laptop."""
