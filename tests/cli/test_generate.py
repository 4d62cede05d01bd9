from pathlib import Path

import pytest

import mbrt
from mbrt.cases.benchmarks import SHAPES, Benchmark
from mbrt.cases.families import FAMILIES
from mbrt.cases.subjects import digest
from tests.conftest import write

GRIDS = ("generate", "grids", "--vertices", 30, "--stripes", 4)


def test_every_family_of_random_graphs_has_a_shape():
    wanted = {"count", "vertices", "stripes"}
    families = {name: f for name, f in FAMILIES.items() if f.kind != "tight"}
    assert set(SHAPES) == {name for name, f in families.items() if f.ranges.keys() == wanted}


@pytest.mark.parametrize("family", SHAPES)
def test_size_and_supply_are_exact(family):
    for n, supply in (1, 1), (2, 0), (37, 0.1), (37, 0.8), (37, 50):
        for _, instance in Benchmark(family, n, 3, 2, 0, supply).instances():
            total = round(supply * 3 * n)
            assert (instance.order, instance.stripes, sum(instance.capacity)) == (n, 3, total)
            assert instance.capacity[instance.root] >= min(3, total)
            assert (min(instance.capacity) > 0) == (supply > 0.5)


def test_the_seed_decides_the_graphs_and_the_supply_only_their_capacities(cli):
    for folder, words in enumerate([(), ("--count", 3), ("--seed", 1), ("--supply", 0.5)]):
        assert cli(*GRIDS, *words, "-o", folder).status == 0
    (one,), three, (other,), (starved,) = (sorted(Path(str(n)).iterdir()) for n in range(4))
    assert one.read_text() == three[0].read_text()
    assert len({path.read_text() for path in (*three, other, starved)}) == 5
    assert mbrt.read_graph(one).edges == mbrt.read_graph(starved).edges


def test_a_seed_keeps_its_instances():
    ((_, instance),) = Benchmark("scale-free", 20, 2, 1, 0, 1).instances()
    assert digest(instance) == "b6780564f5f7cc1f"


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (("generate", "grid", "--vertices", 9), "did you mean 'grids'"),
        (("generate", "small-graphs", "--vertices", 10**5), "exceed the limit"),
        ((*GRIDS, "--supply", "nan"), "the supply is from 0"),
        ((*GRIDS, "--supply", -1), "the supply is from 0"),
        ((*GRIDS, "--stripes", 5000), "exceed the limit"),
        (GRIDS, "would be overwritten"),
    ],
)
def test_bad_usage_writes_nothing(cli, words, cause):
    mine = write("out/grids-n30-k4-x1-s0-001.json", "mine")
    result = cli(*words, "-o", "out")
    assert (result.status, cause in result.err) == (2, True)
    assert (list(Path("out").iterdir()), mine.read_text()) == ([mine], "mine")
