"""What runs in a browser: the phone's app, and the simulator of a handheld."""
