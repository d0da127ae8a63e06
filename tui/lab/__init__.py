"""The Lab tab: experiments over many bays."""
