"""The trade's container messages in UN/EDIFACT: COPRAR, COPARN, CODECO, COARRI, BAPLIE and VERMAS."""
