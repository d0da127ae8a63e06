"""The screen of Shift, the endless game of keeping ships on time."""
