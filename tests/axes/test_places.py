"""After any chain of masks, slices, sorts and crossings, a check names the place of its value.

Each value is a code for its own labels, so the truth needs nothing of calcdoc's.
"""

import random
import re

import pytest
from building import build_files

pytestmark = pytest.mark.slow

STATIONS = [0, 1, 2, 3, 5, 6, 8, 9]
AXES = {"combination": {"C1": 100, "C2": 200, "C3": 300}, "pattern": {"P1": 1000, "P2": 2000}}
OPENING = f"""import numpy as np
x = {STATIONS} * m
order = [5, 0, 7, 2, 4, 1, 6, 3] * kN
combination = series({AXES["combination"]}, axis="combination") * kN
pattern = series({AXES["pattern"]}, axis="pattern") * kN
start = (x / m + 10) * kN
"""


def code_of(place):
    cases = (AXES[axis][place[axis]] for axis in AXES if axis in place)
    return 10 + int(place["x"].removesuffix(" m")) + sum(cases)


class Chain:
    """`places` are the labels that are left, in plain lists. `x` follows the series' stations."""

    def __init__(self, chance, name):
        self.chance, self.name, self.lines = chance, name, []
        self.value, self.x, self.order = "start", "x", "order"
        self.stations, self.axes, self.unused = list(STATIONS), [], list(AXES)
        self.ranks = [5, 0, 7, 2, 4, 1, 6, 3]

    def take(self, index, positions):
        if positions:
            is_mask = index.startswith(self.x)
            whole = index if is_mask else ":, " * len(self.axes) + index
            self.value += f"[{whole}]"
            step = f"{self.name}_{len(self.lines)}"
            self.lines += [f"x{step} = {self.x}[{index}]", f"o{step} = {self.order}[{index}]"]
            self.x, self.order = f"x{step}", f"o{step}"
            self.stations = [self.stations[position] for position in positions]
            self.ranks = [self.ranks[position] for position in positions]

    def mask(self):
        limit, is_above = self.chance.choice(self.stations), self.chance.random() < 0.5
        kept = [(x >= limit if is_above else x <= limit) for x in self.stations]
        positions = [position for position, is_kept in enumerate(kept) if is_kept]
        self.take(f"{self.x} {'>=' if is_above else '<='} {limit} * m", positions)

    def slice(self):
        start, step = self.chance.choice([(1, 1), (0, 2), (None, -1), (1, 2), (None, -2)])
        positions = list(range(len(self.stations)))[start::step]
        self.take(f"{'' if start is None else start}::{step}", positions)

    def sort(self):
        positions = sorted(range(len(self.ranks)), key=self.ranks.__getitem__)
        self.take(f"np.argsort({self.order})", positions)

    def cross(self):
        if self.unused:
            axis = self.unused.pop(self.chance.randrange(len(self.unused)))
            self.axes.append(axis)
            sides = self.chance.sample([self.value, axis], 2)
            self.value = f"({sides[0]} + {sides[1]})"

    def envelope(self):
        if self.axes:
            axis = self.axes.pop(self.chance.randrange(len(self.axes)))
            function = self.chance.choice(["maximum", "minimum"])
            self.value = f'{function}({self.value}, over="{axis}")'

    def comprehend(self):
        if len(self.unused) == len(AXES):  # it keeps stations, but not what governs an envelope
            self.name_it()
            count = len(self.stations)
            passes = (f"1 * v for v in {self.value}", f"{self.value}[i] for i in range({count})")
            self.value = f"series([{self.chance.choice(passes)}])"
            self.name_it()

    def name_it(self):
        name = f"V{self.name}_{len(self.lines)}"
        self.lines.append(f"{name} = {self.value}")
        self.value = name


def chain_of(chance, name):
    chain = Chain(chance, name)
    steps = [chain.mask, chain.slice, chain.sort, chain.cross, chain.envelope, chain.name_it]
    steps.append(chain.comprehend)
    for _ in range(chance.randint(2, 6)):
        chance.choice(steps)()
    return chain


@pytest.mark.parametrize("seed", range(4))
def test_the_place_that_a_failing_check_names_holds_its_value(tmp_path, seed):
    chance = random.Random(seed)
    chains = [chain_of(chance, f"c{number}") for number in range(25)]
    lines = [line for c in chains for line in (*c.lines, f"check({c.value} <= 5 * kN)")]
    built = build_files(tmp_path, OPENING + "\n".join(lines))
    assert built.status == 1, built.said
    assert "shown as code" not in built.said
    for chain, check in zip(chains, built.record["checks"], strict=True):
        printed = float(re.search(r"([\d.]+) kN +> 5 kN", check["text"])[1])
        assert printed == code_of(check["place"]), (chain.lines, chain.value)
        assert check["place"]["x"] == f"{max(chain.stations)} m"
        assert all(label in check["where"] for label in check["place"].values())


def test_the_record_gives_a_pair_of_rows_without_quotes(build):
    sheet = 'k = read_table("t.csv")["k"]\ncheck(k[1:] >= 0.7 * k[:-1])'
    built = build(sheet, files={"t.csv": "Level,k\nL1,10\nL2,9\nL3,5\n"})
    assert built.record["checks"][0]["place"] == {"Level": "L2 and L3"}


def test_a_wide_table_keeps_each_envelope_with_its_governing_case(build):
    opening = 'x = [0, 1] * m\nV = series({"Dead load": 1 * kN / m, "Live load": 2 * kN / m}) * x\n'
    lines = "".join(f"V_{factor} = maximum({factor} * V)\n" for factor in range(1, 8))
    built = build(opening + lines, formats="html,json")
    heads = [
        head for head in re.findall(r"(?s)<thead.*?</thead>", built.html) if "Governing" in head
    ]
    assert len(heads) > 1
    assert all(head.count("Governing") == head.count("kN") for head in heads)
