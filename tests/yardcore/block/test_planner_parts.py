"""Each of the planner's steps, on a block small enough to work out on paper."""

from collections import Counter
from functools import reduce
from itertools import chain, pairwise, permutations, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.flows import hour
from yardcore import Crane, Kind
from yardcore.block.flow import Box, Call, Lot
from yardcore.block.ground import parse_ground
from yardcore.block.strategies.planner.carrying import carry
from yardcore.block.strategies.planner.forecast import Forecast, Spell, turned_away
from yardcore.block.strategies.planner.gathering import gather
from yardcore.block.strategies.planner.ground import share_ground
from yardcore.block.strategies.planner.homes import BayChooser
from yardcore.block.strategies.planner.parcels import Parcel, cut_into_parcels
from yardcore.block.strategies.planner.route import route
from yardcore.block.strategies.planner.weights import tuned_weights
from yardcore.block.strategy import BlockSituation
from yardcore.block.yard import Yard, YardBay

CRANE = Crane(pick=30, row=0, gantry=40, slot=5)
FREE = tuned_weights()._make([0] * len(tuned_weights()))._replace(pace=1)  # weights by which nothing costs anything


def lot(turn, length=40, call=0):
    return Lot(turn, call, "AB"[call], "", length, 1)


def yard_of(block, bays, short=()):
    """A bay such as `21 3` has two stacks of turns, from the ground up. The `short` bays hold 20 ft."""
    ground = parse_ground(block)

    def bay(number, text):
        stacks = [*text.split(), *[""] * ground.shape.stacks][: ground.shape.stacks]
        length = 20 if number in short else 40
        return YardBay.of(
            tuple(
                tuple(Box(f"{number}.{row}.{tier}", lot(int(turn), length)) for tier, turn in enumerate(stack))
                for row, stack in enumerate(stacks)
            )
        )

    return Yard(ground, {number: bay(number, text) for number, text in bays.items()})


def written(yard):
    return {
        number: " ".join("".join(str(box.lot.turn) for box in stack) for stack in bay.stacks if stack)
        for number, bay in yard.bays.items()
    }


def situation(yard, to_come=()):
    return BlockSituation(yard, hour(0), [Call("A", hour(100)), Call("B", hour(200))], 0, dict(to_come), CRANE, 0)


def between_bays(moves):
    return [(move.source[0], move.target[0]) for move in moves if move.source[0] != move.target[0]]


def test_a_loading_order_is_cut_into_even_parcels_and_wherever_the_length_changes():
    parcels = cut_into_parcels({lot(0, 20): 1, lot(1): 5, lot(2): 2, lot(3, call=1): 3}, most=3)
    turns = {call: [{own.turn: n for own, n in p.to_come.items()} for p in ps] for call, ps in parcels.items()}
    assert turns == {0: [{0: 1}, {1: 2}, {1: 2}, {1: 1, 2: 2}], 1: [{3: 3}]}
    last = parcels[0][-1]
    last.count_arrival(lot(2))
    assert (last.left, last.to_come[lot(2)]) == (2, 1)


BAYS = st.sampled_from(range(1, 14, 2))


@given(st.lists(st.sets(BAYS, min_size=1, max_size=4), min_size=1, max_size=2), st.none() | BAYS)
def test_the_ships_way_is_the_shortest_of_all_that_keep_the_loading_order(holders, start):
    bays = {bay: " ".join(str(turn) for turn, own in enumerate(holders) if bay in own) for bay in chain(*holders)}
    seconds, stops = route(yard_of("14x2x2", bays), 0, CRANE, start)

    def length(way):
        return sum(CRANE.between(*pair) for pair in pairwise([start or way[0], *way]))

    shortest = min(length([*chain(*orders)]) for orders in product(*map(permutations, holders)))
    assert seconds == length([stop.bay for stop in stops]) == shortest
    assert sorted((stop.lot.turn, stop.bay) for stop in stops) == [
        (turn, bay) for turn, own in enumerate(holders) for bay in sorted(own)
    ]


@pytest.mark.parametrize(
    ("source", "left", "moves"), [("35 4", "3 4", 1), ("53 4", "43", 2), ("53 1", "3 1", 3), ("543 1", "43 1", 5)]
)
def test_a_carry_puts_back_only_what_would_lie_in_the_way(source, left, moves):
    after, made = carry(yard_of("4x2x4", {1: source}), 1, 3, lambda box: box.lot.turn == 5, 0, "Why.")
    assert written(after) == {1: left, 3: "5"}
    assert len(made) == moves and {move.kind for move in made} == {Kind.REMARSHAL}


@pytest.mark.parametrize(("bays", "carried"), [({1: "9 111", 9: "5"}, (9, 1)), ({9: "9 111", 1: "5"}, (1, 9))])
@pytest.mark.parametrize(("ship", "pays"), [(10, True), (1, False)])
def test_a_stray_is_gathered_only_where_the_ship_saves_more_than_it_costs(bays, carried, ship, pays):
    # The ship is spared two trips of 80 s. A carry is reckoned at a lift and those two trips.
    moves = list(gather(yard_of("10x3x3", bays), 0, CRANE, FREE._replace(ship=ship), 0))
    assert between_bays(moves) == ([carried] if pays else [])


def test_a_stray_comes_as_near_as_there_is_room():
    moves = list(gather(yard_of("40x2x2", {1: "91 1", 39: "5"}), 0, CRANE, FREE._replace(ship=10), 0))
    assert between_bays(moves)[0] == (39, 3)


def best_home(yard, parcel, others=((), ()), may_open=True, **weights):
    order = [*others[0], parcel, *others[1]]
    parcels = {call: [own for own in order if own.lot.call == call] for call in (0, 1)}
    return BayChooser(situation(yard), parcel, parcels, FREE._replace(**weights)).best(may_open)[:2]


@pytest.mark.parametrize(
    ("bays", "length", "offer"),
    [
        ({}, 40, (10 + 120 / 4, 1)),
        ({}, 20, (10 + 120 / 4 + 7, 1)),
        ({3: "1 11"}, 20, (10 / 2, 4)),
        ({3: "1"}, 20, (0, 3)),
    ],
)
def test_new_ground_costs_more_the_scarcer_it_is_and_less_in_a_half_used_pair(bays, length, offer):
    yard = yard_of("8x2x2", bays, short=[3])
    assert best_home(yard, Parcel({lot(1, length): 1}), opening=10, scarcity=120, splitting=7) == offer


@pytest.mark.parametrize("bays", [{}, {1: "1", 3: "1"}])
def test_a_later_ships_parcel_pays_for_each_call_that_it_keeps_a_bay_in_use(bays):
    assert best_home(yard_of("4x2x2", bays), Parcel({lot(2, call=1): 1}), lingering=3) == (3, 1)


def test_a_parcel_goes_near_those_loaded_before_and_after_it():
    yard = yard_of("12x2x2", {5: "1 11", 9: "3 33"})
    others = [Parcel({lot(1): 0}, home=5)], [Parcel({lot(3): 0}, home=9)]
    assert best_home(yard, Parcel({lot(2): 1}), others, ship=2) == (2 * 5 * (2 + 2), 7)
    yard = yard_of("12x2x2", {5: "1 11", 9: "3"})
    assert best_home(yard, Parcel({lot(2): 1}), others, ship=2) == (2 * (5 * 4 - 40), 9)


def test_a_parcel_goes_near_where_most_others_will_arrive():
    others = [Parcel({lot(1): 1}, home=1)], [Parcel({lot(3): 3}, home=9)]
    assert best_home(yard_of("12x3x3", {}), Parcel({lot(2): 2}), others, centre=3) == (3 * 2 * 5 * 8 / 4, 9)


@pytest.mark.parametrize(
    ("parcel", "weights", "cost"),
    [
        ({lot(3): 2}, {"crowding": 10}, 0),
        ({lot(3): 5}, {"crowding": 10}, 10 * 3),
        ({lot(3): 1, lot(4): 1}, {"mixing": 10}, 10 * 2 * 2),
        ({lot(3, call=1): 6}, {"crowding": 10}, 10 * (5 + 3 - 7)),  # half come before the first ship leaves
        ({lot(3, call=1): 4}, {"crowding": 10, "margin": 2}, 10 * (5 + 2 + 2 * 1 - 7)),
        ({lot(3, call=1): 12}, {"crowding": 10, "pace": 0.5}, 10 * (5 + 12 * 0.5**0.5 - 7)),
    ],
)
def test_a_bay_costs_more_for_each_container_too_many_and_each_lot_mixed_in(parcel, weights, cost):
    yard = yard_of("4x3x3", {1: "22 11 1"})
    assert best_home(yard, Parcel(parcel), may_open=False, **weights) == (pytest.approx(cost, abs=0.001), 1)


@pytest.mark.parametrize(("coming", "lost"), [(1, 0), (4, 1 / 8), (5, 0.5), (6, 9 / 8), (9, 4)])
def test_doubt_spreads_the_expected_overflow_to_both_sides_of_a_full_block(coming, lost):
    assert turned_away(Counter({0: 5}), [Spell([coming], 2, 1)], room=10) == pytest.approx(lost)


@pytest.mark.parametrize(
    ("booked", "usual", "quotas"),
    [
        ({20: 1, 40: 1}, {}, None),
        ({20: 40, 40: 40}, {}, {20: 6, 40: 0, 45: 0}),  # a slot holds twice as many of 20 ft
        ({20: 14, 40: 40}, {}, {20: 2, 40: 2, 45: 0}),
        ({45: 40}, {}, {20: 0, 40: 0, 45: 3}),
        ({40: 40, 45: 40}, {40: 2, 45: 1}, {20: 0, 40: 2, 45: 1}),  # no split gains on the usual one
    ],
)
def test_the_ground_is_shared_so_as_to_turn_the_fewest_away(booked, usual, quotas):
    to_come = {lot(turn, length): count for turn, (length, count) in enumerate(booked.items())}
    now = situation(yard_of("6x3x3", {}), to_come)
    assert Forecast({0: list(to_come)}).quotas(now, Counter(usual)) == quotas


@pytest.mark.parametrize(
    ("bays", "quotas", "carried"),
    [
        ({1: "1 1", 3: "1"}, None, [(3, 1)]),
        ({1: "1", 3: "1 1"}, {20: 2, 40: 1, 45: 0}, [(1, 3)]),
        ({1: "1", 3: "1 1"}, {20: 0, 40: 2, 45: 0}, []),
        ({1: "1 1", 3: "1 1"}, None, []),
        ({1: "1"}, None, []),
    ],
)
def test_the_emptiest_bay_is_cleared_for_a_length_with_no_ground_if_the_rest_have_room(bays, quotas, carried):
    assert between_bays(share_ground(yard_of("4x2x2", bays), quotas, [20], 0)) == carried


def test_a_length_below_its_quota_takes_the_last_ground_before_another_must():
    yard = yard_of("6x2x2", {1: "11 1", 3: "2 3"}, short=[3])
    moves = share_ground(yard, {20: 4, 40: 1, 45: 0}, [20, 40], 0)
    assert written(reduce(Yard.apply, moves, yard)) == {1: "11 1", 3: "2", 5: "3"}
    assert not share_ground(yard, {20: 4, 40: 1, 45: 0}, [20], 0)
    assert not share_ground(yard, {20: 1, 40: 2, 45: 0}, [20, 40], 0)
