"""Changes what a working yard cannot know yet, and records its decisions, which must stay the same until it can.

Each change takes the traffic and a moment. It gives other traffic, and the time from which the two can be told apart.
"""

from dataclasses import replace
from datetime import datetime, timedelta

from yardcore.yard.engine import PAPER
from yardcore.yard.registry import strategy_class
from yardcore.yard.site import Site
from yardcore.yard.situation import Stay
from yardcore.yard.strategy import YardStrategy
from yardcore.yard.terminal import WorkingYard
from yardcore.yard.traffic import Traffic, TrueWeight

Changed = tuple[Traffic, datetime]


def decisions_before(time: datetime, traffic: Traffic, strategy: str | YardStrategy, site: Site) -> list[object]:
    """Each with its time and its reasons. A crane that is left idle counts too."""
    limits = (PAPER.lmf, PAPER.lml) if strategy == "park" else ()
    player = strategy_class(strategy)(*limits) if isinstance(strategy, str) else strategy
    terminal, made = WorkingYard(traffic, site), list[object]()
    while (decision := terminal.next_decision()) and terminal.time < time:
        if isinstance(decision, Stay):
            choice = player.choose_bay(terminal.situation, decision)
            made.append((terminal.time, decision.box, choice))
            terminal.assign(*choice)
        else:
            moves = list(player.next_moves(terminal.situation, decision))
            made.append((terminal.time, decision.number, moves))
            terminal.answer(moves)
    return made


def _other_truck_times(traffic: Traffic, moment: datetime) -> Changed:
    def put_off(time: datetime, number: int) -> datetime:
        return time + timedelta(minutes=1 + number * 37 % 600) if time >= moment else time

    bookings = tuple(
        booking._replace(
            arrival=booking.arrival if booking.came_by or booking.position else put_off(booking.arrival, number),
            pickup=booking.pickup and put_off(booking.pickup, number),
        )
        for number, booking in enumerate(traffic.bookings)
    )
    return replace(traffic, bookings=bookings), moment


def _late_ships(traffic: Traffic, moment: datetime) -> Changed:
    surprises = traffic.surprises
    on_time = [call for call in traffic.calls if call.time >= moment and call.vessel not in surprises.true_times]
    true_times = {**surprises.true_times, **{call.vessel: call.time + timedelta(hours=48) for call in on_time[::2]}}
    return replace(traffic, surprises=replace(surprises, true_times=true_times)), moment - surprises.notice


def _not_yet_loading(traffic: Traffic, moment: datetime) -> list[int]:
    """The bookings whose call has not come by then."""
    true_times = traffic.surprises.true_times
    to_come = {call.vessel for call in traffic.calls if true_times.get(call.vessel, call.time) >= moment}
    return [number for number, booking in enumerate(traffic.bookings) if booking.vessel in to_come]


def _rolled(traffic: Traffic, moment: datetime) -> Changed:
    rolled = traffic.surprises.rolled.symmetric_difference(_not_yet_loading(traffic, moment)[::2])
    return replace(traffic, surprises=replace(traffic.surprises, rolled=rolled)), moment


def _misdeclared(traffic: Traffic, moment: datetime) -> Changed:
    weights = dict(traffic.surprises.true_weights)
    for number in _not_yet_loading(traffic, moment)[::2]:
        weights[number] = TrueWeight(traffic.bookings[number].group + 1, None)
    return replace(traffic, surprises=replace(traffic.surprises, true_weights=weights)), moment


CHANGES = {"truck times": _other_truck_times, "ship times": _late_ships, "rolls": _rolled, "weights": _misdeclared}
