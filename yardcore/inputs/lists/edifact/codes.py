"""The codes that we rely on. Each table is headed by its data element in the UN directories."""

KINDS = ("COPRAR", "COPARN", "CODECO", "COARRI", "BAPLIE", "VERMAS")

# 1001, the document. 11, 12, 34, 36, 43 to 46, 98 and 270 have these meanings by the trade's custom only.
GATE_IN, GATE_OUT = "34", "36"
NEWER_GATE_CODES = {"109": GATE_IN, "111": GATE_OUT}
DISCHARGES = ("43", "44", "98", "118", "119", "145")  # orders and reports
CARGO_RELEASE = "129"
RELEASES = ("12", "108", CARGO_RELEASE)  # orders to let a container out
KIND_OF_DOCUMENT = {
    **dict.fromkeys((GATE_IN, GATE_OUT), "CODECO"),
    **dict.fromkeys(("43", "45", "118", "121", "145", "146"), "COPRAR"),
    **dict.fromkeys(("44", "46", "98", "119", "122", "270"), "COARRI"),
    **dict.fromkeys(("11", "104", "126", *RELEASES), "COPARN"),
    "749": "VERMAS",
}

# 1225, the message's function
ADDS, DELETES = "2", "3"
CANCELS = ("1", DELETES, "17")
CHANGES = ("4", "33", "36")
REPLACES = ("5", "21")
COPIES = ("7", "31", "35")

# 8249, the equipment's status. A shifter and a reloader leave with the ship that brought them.
CATEGORIES = {
    "2": "export",
    **dict.fromkeys(("3", "8"), "import"),
    **dict.fromkeys(("4", "5", "14"), "remain on board"),
    **dict.fromkeys(("6", "17"), "transhipment"),
}
SHORTLANDED = "7"
EMPTY = "4"  # 8169

MAIN_CARRIAGE, ON_CARRIAGE = "20", "30"  # 8051
INLAND_MODES = {"2": "train", "3": "truck", "8": "barge"}  # 8067

OFF_STANDARD = ("5", "6", "7", "8", "9", "13", "15", "16")  # 6145: the four sides, general, height, width and length

# 3227, a place
DEPARTURE_PORT, POD, OLDER_POD, CELL = "5", "11", "12", "147"
LOADING_PORTS = ("9", "6")  # 6 in the first bay plans

# 2005, a time
SENT = "137"
MOVE_TIMES = ("7", "203", "178")  # effective, executed and arrived
AT_THE_GATE = "ACT"  # SMDG's own code, which follows the truck or the train
VESSEL_TIMES = ("178", "132", "232", "133", "136", "186", "189")  # the arrivals, then the departures
ARRIVED, EXPECTED = "178", ("132", "232")
NEXT_PORT_TIMES = ("132", "232")  # in a bay plan

# 2379, the formats of a time that do not begin with the year: where the year, the month and the day stand
YEAR_LAST = {
    "2": (slice(4, 6), slice(2, 4), slice(0, 2)),
    "3": (slice(4, 6), slice(0, 2), slice(2, 4)),
    "4": (slice(4, 8), slice(2, 4), slice(0, 2)),
    "5": (slice(4, 8), slice(2, 4), slice(0, 2)),
}
NO_DATES = ("6", "7", "8", "9", "103", "104", "105", "106", "107", "305", "306", "401", "402")

# 0001, the last letter of UNOC and the like
CHARACTER_SETS = {
    letter: f"iso8859-{part}" for letter, part in zip("CDEFGHIJKL", (1, 2, 5, 7, 3, 4, 6, 8, 9, 15), strict=True)
}
