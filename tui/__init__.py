"""The Textual app and the command line. The rules live in `yardcore`."""
