from hypothesis import strategies as st

from yardcore import Scenario, Settings


@st.composite
def any_settings(draw, policies=("park", "park", "kang", "random"), stacks=32, tiers=12):
    bay = f"{draw(st.integers(2, 6) | st.integers(2, stacks))}x{draw(st.integers(2, tiers))}"
    capacity = Settings(bay=bay).count
    containers = draw(st.just(capacity) | st.integers(1, capacity))
    return Settings(
        bay=bay,
        containers=containers,
        nci=draw(st.just(containers) | st.integers(1, containers)),
        policy=draw(st.sampled_from(policies)),
        lmf=draw(st.integers(0, 14)),
        lml=draw(st.integers(0, 4)),
        efs=draw(st.booleans()),
    )


def any_scenario(**options):
    return st.builds(Scenario.random, any_settings(**options), st.integers(0, 10**18), st.integers(1, 10**9))
