"""Released names that the tools no longer use, unchanged. Nothing else imports this package.

To retire a module, move its file here and add it to MOVED in moved.py. To retire a single name,
move its definition to a module here and add it to MOVED_NAMES.
"""
