"""Whether a crane of a working yard may begin a move now. The stacks check that it is physically possible."""

from yardcore.base.errors import IllegalMoveError, quoted
from yardcore.block.moves import BlockMove
from yardcore.model.moves import Kind
from yardcore.yard.situation import NO_CALL, BlockState, Stay, YardSituation


def check_move(known: YardSituation, block: BlockState, stay: Stay, move: BlockMove) -> None:
    """Raises IllegalMoveError, which says why, if it may not."""
    kind, box, source, target, _ = move
    if (source is None, target is None) != (kind is Kind.PLACE, kind in (Kind.LOAD, Kind.DELIVER)):
        raise IllegalMoveError("Only a place move comes from outside, and only a load or a deliver move goes there.")
    if kind in (Kind.PLACE, Kind.DELIVER) and not any(job.kind is kind and job.stay is stay for job in block.queue):
        raise IllegalMoveError(f"Nobody waits for a {kind} move of {quoted(box.name)} in block {block.plan.name}.")
    if kind is Kind.LOAD and (box.lot.call == NO_CALL or stay not in known.calls[box.lot.call].due):
        raise IllegalMoveError(f"No ship takes {quoted(box.name)} next.")
    if source and target and source[0] != target[0] and kind is not Kind.REMARSHAL:
        raise IllegalMoveError(f"A {kind} move stays within its bay.")
    if target and target[0] != stay.bay:
        check_bay(block, stay, target[0])
    if target and target[1] not in known.usable_stacks(block, target[0], source):
        tower = f"more than {known.site.tower} tiers above both of its neighbours"
        raise IllegalMoveError(f"Stack {target[1]} of bay {target[0]} would stand {tower}.")


def check_bay(block: BlockState, stay: Stay, bay: int) -> None:
    """Whether a container may go to a bay in which no room is kept for it."""
    length, where = stay.box.lot.length, f"Bay {bay} of block {block.plan.name}"
    if not block.plan.takes(stay.cargo, bay, length):
        raise IllegalMoveError(f"{where} is not meant for {stay.cargo} cargo.")
    if bay not in block.lengths and bay not in block.free_ground(length, stay.cargo):
        raise IllegalMoveError(f"{where} is no free ground for {length} ft.")
    if block.lengths.get(bay, length) != length:
        raise IllegalMoveError(f"{where} is for {block.lengths[bay]} ft containers, not {length} ft.")
    if block.room(bay) <= 0:
        raise IllegalMoveError(f"{where} is full, counting the containers that wait to be placed there.")


def as_recorded(known: YardSituation, block: BlockState, stay: Stay, move: BlockMove) -> tuple[BlockMove, int | None]:
    """The move, and the call that waits for it. Whether it is a rehandle depends on who waits, not on its name."""
    if move.kind is Kind.LOAD:
        return move, stay.box.lot.call
    if move.kind is Kind.PLACE and move.spots[1][0] == stay.bay:
        return move._replace(reason=f"{stay.reason} {move.reason}".strip()), None
    if move.kind not in (Kind.REHANDLE, Kind.REMARSHAL) or move.spots[0][0] != move.spots[1][0]:
        return move, None
    waiting = waiting_call(known, block, move)
    kind = Kind.REMARSHAL if waiting is None else Kind.REHANDLE
    return move._replace(kind=kind), None if waiting == NO_CALL else waiting


def waiting_call(known: YardSituation, block: BlockState, move: BlockMove) -> int | None:
    """Who waits for a container under the one that is moved: a loading call, NO_CALL for a truck, or else None."""
    assert move.source
    under = block.yard.stack(move.source)[:-1]
    for box in reversed(under):
        if any(job.stay.box is box and job.kind is Kind.DELIVER for job in block.queue):
            return NO_CALL
    loading = [box.lot for box in under if box.lot.call != NO_CALL and known.calls[box.lot.call].phase == "loading"]
    return min(loading).call if loading else None
