"""Which container is booked on which call. It knows the surprises, and tells a strategy each one when it is due."""

from datetime import datetime

from yardcore.base.words import plural
from yardcore.block.flow import Booking, Box, Lot, SetAside
from yardcore.block.stacks import YardBay
from yardcore.yard.run import News
from yardcore.yard.situation import NO_CALL, CallState, Stay, YardSituation
from yardcore.yard.traffic import Traffic


class Ledger:
    """A booking is given by its place in the traffic's bookings."""

    def __init__(self, traffic: Traffic, known: YardSituation) -> None:
        self._known, self._surprises, self._planned = known, traffic.surprises, traffic.calls
        self._call_named = {call.vessel: number for number, call in enumerate(traffic.calls)}
        self.bookings = list(traffic.bookings)  # as they are now known
        self.set_aside = list(traffic.set_aside)
        self.news: list[News] = []
        self.to_come: dict[int, Lot] = {}
        self.here: dict[int, Stay] = {}
        self._booking_of: dict[str, int] = {}  # by the name of a container that is here
        self._to_roll = set(traffic.surprises.rolled)
        self._lots: dict[Lot, Lot] = {}  # so that equal lots are one object, which saves memory
        self._booked: list[set[int]] = [set() for _ in traffic.calls]
        for number, booking in enumerate(self.bookings):
            if booking.position or known.site.takes(booking.cargo):
                self._expect(number)
            else:
                self.set_aside.append(SetAside(booking.name, booking.vessel, booking.cargo))

    def call_named(self, vessel: str | None) -> int | None:
        return self._call_named[vessel] if vessel else None

    def true_time(self, call: int) -> datetime:
        return self._surprises.true_times.get(self._planned[call].vessel, self._planned[call].time)

    def arrive(self, number: int) -> Stay | None:
        """None if it is set aside, because a container with its number has not left yet."""
        booking = self.bookings[number]
        if booking.name in self._known.stays:
            self._set_aside(number, "its number is in the yard already")
            return None
        box = Box(booking.name, self._forget(number), booking.weight)
        stay = Stay(box, booking.cargo, self.call_named(booking.came_by), self._known.time)
        self.here[number], self._booking_of[box.name], self._known.stays[box.name] = stay, number, stay
        self._list(number)
        return stay

    def arrive_standing(self) -> list[tuple[Booking, Stay]]:
        """The containers that are there at the start."""
        standing = [number for number in self.to_come if self.bookings[number].position]
        return [(self.bookings[number], stay) for number in standing if (stay := self.arrive(number))]

    def leave(self, stay: Stay) -> None:
        number = self._booking_of.pop(stay.box.name)
        self._unlist(number)
        del self.here[number], self._known.stays[stay.box.name]

    def announce_time(self, state: CallState) -> None:
        """A call's true time becomes known, and with it the turn of each of its containers."""
        hours = (self.true_time(state.number) - state.call.time).total_seconds() / 3600
        state.call = state.call._replace(time=self.true_time(state.number))
        self._rebook(sorted(self._booked[state.number]))
        self._tell("late", state, f"will be {abs(hours):.1f} h {'late' if hours > 0 else 'early'}")

    def close_bookings(self, state: CallState) -> None:
        """A call has come, and waits only for what has come too. What is on a late ship goes to a later call."""
        missed, rolled = [n for n in sorted(self._booked[state.number]) if self._misses(n)], []
        for number in missed:
            inbound = self.call_named(self.bookings[number].came_by)
            later = None
            if inbound is not None and self._planned[inbound].time <= self._planned[state.number].time:
                later = self._next_call(state, self._known.calls[inbound].call.time)
            if later:
                self.bookings[number] = self.bookings[number]._replace(vessel=later.call.vessel)
                rolled.append(number)
            else:
                self._set_aside(number, "comes after its vessel")
                if inbound is not None:
                    self._known.calls[inbound].to_discharge -= 1
        self._rebook(rolled)
        if rolled:
            self._tell("rolled", state, f"leaves {plural(len(rolled), 'container')} of a late ship for a later call")

    def open_loading(self, state: CallState) -> None:
        """A call begins to load, and its rolled bookings and true weights become known."""
        booked, later = sorted(self._booked[state.number]), self._next_call(state, self._known.time)
        true_weights = self._surprises.true_weights
        weighed = [n for n in booked if n in true_weights and true_weights[n].group != self.bookings[n].group]
        for number in weighed:
            group, weight = true_weights[number]
            self.bookings[number] = self.bookings[number]._replace(group=group, weight=weight)
        rolled = []
        if later:
            rolled = [number for number in booked if number in self._to_roll]
            self._to_roll.difference_update(rolled)
            for number in rolled:
                self.bookings[number] = self.bookings[number]._replace(vessel=later.call.vessel)
        self._rebook(sorted({*weighed, *rolled}))
        if weighed:
            self._tell("misdeclared", state, f"has {plural(len(weighed), 'container')} of another weight than booked")
        if later and rolled:
            self._tell("rolled", state, f"rolls {plural(len(rolled), 'container')} to {later.call.vessel}")

    def _misses(self, number: int) -> bool:
        """Whether it has not come by now, which for a call that was overdue is the start."""
        if number not in self.to_come:
            return False
        inbound = self.call_named(self.bookings[number].came_by)
        return inbound is None or self.true_time(inbound) > self._known.time

    def _next_call(self, state: CallState, after: datetime) -> CallState | None:
        """The first later call of the same service that is expected from that time on."""
        if not state.call.service:
            return None
        same = (other for other in self._known.calls[state.number + 1 :] if other.call.service == state.call.service)
        return next((other for other in same if other.phase == "expected" and other.call.time >= after), None)

    def _tell(self, kind: str, state: CallState, what: str) -> None:
        self.news.append(News(self._known.time, kind, state.number, f"{state.call.vessel} {what}."))

    def _set_aside(self, number: int, reason: str) -> None:
        self._forget(number)
        booking = self.bookings[number]
        self.set_aside.append(SetAside(booking.name, booking.vessel, reason))

    def _lot(self, number: int) -> Lot:
        booking = self.bookings[number]
        lot = self._known.lot(self.call_named(booking.vessel), booking.port, booking.length or 0, booking.group)
        return self._lots.setdefault(lot, lot)

    def _expect(self, number: int) -> None:
        lot = self.to_come[number] = self._lot(number)
        if lot.call != NO_CALL:
            self._known.calls[lot.call].to_come[lot] += 1
            self._booked[lot.call].add(number)

    def _forget(self, number: int) -> Lot:
        lot = self.to_come.pop(number)
        if lot.call != NO_CALL:
            to_come = self._known.calls[lot.call].to_come
            to_come[lot] -= 1
            if not to_come[lot]:
                del to_come[lot]
            self._booked[lot.call].remove(number)
        return lot

    def _list(self, number: int) -> None:
        stay = self.here[number]
        if (lot := stay.box.lot).call != NO_CALL:
            self._known.calls[lot.call].here.setdefault(lot, {})[stay.box.name] = stay
            self._booked[lot.call].add(number)

    def _unlist(self, number: int) -> None:
        stay = self.here[number]
        if (lot := stay.box.lot).call != NO_CALL:
            here = self._known.calls[lot.call].here
            del here[lot][stay.box.name]
            if not here[lot]:
                del here[lot]
            self._booked[lot.call].remove(number)

    def _rebook(self, numbers: list[int]) -> None:
        """Gives those bookings the lots that they now have, wherever a strategy sees them."""
        changed_bays: dict[int, set[int]] = {}
        for number in numbers:
            if number in self.to_come:
                self._forget(number)
                self._expect(number)
                continue
            stay = self.here[number]
            self._unlist(number)
            stay.box = Box(stay.box.name, self._lot(number), self.bookings[number].weight)
            self._list(number)
            if stay.stack:
                changed_bays.setdefault(stay.block, set()).add(stay.bay)
        stays = self._known.stays
        for block, bays in changed_bays.items():
            history = self._known.blocks[block].history
            renewed = dict(history.yard.bays)
            for bay in bays:
                stacks = tuple(tuple(stays[box.name].box for box in stack) for stack in renewed[bay].stacks)
                renewed[bay] = YardBay.of(stacks, renewed[bay].length)
            history.amend(history.yard._replace(bays=renewed))
