import pytest

from formal.tie.comparisons import TOPICS, answered, differences
from formal.tie.faults import AT_ANY_SIZE, ONLY_WHEN_LARGE


def is_red(fault, scale):
    answers = answered(fault.claim, scale)
    with fault.applied():
        return any(differences(answers))


@pytest.mark.parametrize("fault", AT_ANY_SIZE, ids=lambda fault: fault.name)
def test_a_change_turns_the_tie_red(fault):
    assert is_red(fault, "small")


@pytest.mark.parametrize("fault", ONLY_WHEN_LARGE, ids=lambda fault: fault.name)
def test_a_change_that_small_cases_cannot_show_turns_the_tie_red(fault):
    assert not is_red(fault, "small")
    assert is_red(fault, "large")


@pytest.mark.parametrize("faults", [AT_ANY_SIZE, ONLY_WHEN_LARGE])
def test_every_topic_meets_faults(faults):
    assert {fault.claim for fault in faults} == set(TOPICS)
