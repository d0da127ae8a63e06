"""Lets `python -m yardcraft` run the command. The library is `yardcore`."""
