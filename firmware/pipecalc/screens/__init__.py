"""The screens behind the home menu. Each is loaded when it is opened."""
