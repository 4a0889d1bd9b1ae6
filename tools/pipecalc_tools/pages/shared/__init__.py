"""The keypad and the display that the simulator's page and the phone's page share."""
