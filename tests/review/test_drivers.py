"""Change any input, and each check that moves lists it among the inputs that drive it."""

import re
import shutil

import pytest
from building import ROOT, build_files, build_folder

pytestmark = pytest.mark.slow

EXAMPLES = sorted(path.name for path in (ROOT / "projects").iterdir() if path.is_dir())
_NUMBER = re.compile(r"(?<![\w.\"'])(?<!\*\*)\d+\.?\d*(?:e-?\d+)?")


def drivers(record):
    """For each check, the keys of all that it rests on. One not worked has its member's row."""
    rows = [*record["values"], *record["checks"], *record["items"]]
    uses = {row["anchor"]: row["uses"] for row in reversed(rows) if row["anchor"]}
    members = {(row["sheet"], row["member"]): row for row in rows if row.get("kind") == "member"}
    found = {}
    for check in record["checks"]:
        own = check if check["number"] else members[check["sheet"], check["member"]]
        reached = dict.fromkeys(own["uses"])
        for anchor in (waiting := list(reached)):
            waiting += (used for used in uses[anchor] if used not in reached)
            reached |= dict.fromkeys(uses[anchor])
        found[check["key"]] = {row["key"] for row in rows if row["anchor"] in reached}
    return found


def moved(before, after):
    def outcome(check):
        ratio = check["utilisation"]
        return check["passed"], ratio and float(f"{ratio:.9g}")

    now = {check["key"]: outcome(check) for check in after["checks"]}
    return {check["key"] for check in before["checks"] if now.get(check["key"]) != outcome(check)}


def nudged(text, pattern=_NUMBER):
    """Its last number, a little greater. A whole number stays one."""
    *_, last = pattern.finditer(text)
    number = int(last[0]) + 1 if last[0].isdigit() else float(last[0]) * 1.02 + 1e-3
    return f"{text[: last.start()]}{number}{text[last.end() :]}"


def nudge(folder, row):
    """Edits an input, or each row of a data file. Tells whether it has a number to edit."""
    if row["inner"]:
        header, *lines = (folder / row["name"]).read_text(encoding="utf-8").strip().split("\n")
        cell = re.compile(r"(?<=,)\d+\.?\d*(?=,|$)")
        lines = [nudged(line, cell) if cell.search(line) else line for line in lines]
        (folder / row["name"]).write_text("\n".join([header, *lines, ""]), encoding="utf-8")
        return True
    lines = (folder / row["file"]).read_text(encoding="utf-8").split("\n")
    code, mark, comment = lines[row["line"] - 1].partition("#")
    if "given" in row or not _NUMBER.search(code):
        return False
    lines[row["line"] - 1] = nudged(code) + mark + comment
    (folder / row["file"]).write_text("\n".join(lines), encoding="utf-8")
    return True


def assert_each_moved_check_lists(source, record, groups, tmp_path):
    """Each group of inputs is changed at once. Gives how many checks moved in all."""
    listed, count = drivers(record), 0
    for number, group in enumerate(groups):
        folder = tmp_path / f"nudged-{number}"
        shutil.copytree(source, folder, ignore=shutil.ignore_patterns("build", "nudged-*"))
        places = {(row["file"], row["line"]): row for row in group}
        if not [row for row in places.values() if nudge(folder, row)]:
            continue
        built = build_folder(folder)
        if built.status == 2:  # one of them has left its range, so they are tried in halves
            halves = [group[::2], group[1::2]] if len(places) > 1 else []
            count += assert_each_moved_check_lists(source, record, halves, folder)
            continue
        keys = {row["key"] for row in inputs_of(record) if (row["file"], row["line"]) in places}
        for check in moved(record, built.record):
            assert listed[check] & keys, (check, sorted(keys))
            count += 1
    return count


def inputs_of(record):
    return [row for row in record["values"] if row["input"] and "given" not in row]


@pytest.mark.parametrize("name", EXAMPLES)
def test_no_input_that_a_check_leaves_out_moves_it(name, tmp_path):
    """For each check, all the inputs that it does not list are changed, and it must stand still.

    Inputs that the same checks list are changed together, which takes far fewer builds.
    """
    source = ROOT / "projects" / name
    record = build_folder(source, out=tmp_path / "before").record
    listed, groups = drivers(record), {}
    for row in inputs_of(record):
        twins = [
            one["key"]
            for one in inputs_of(record)
            if (one["file"], one["line"]) == (row["file"], row["line"])
        ]
        driven = frozenset(check for check in listed if listed[check].intersection(twins))
        groups.setdefault(driven, []).append(row)
    assert assert_each_moved_check_lists(source, record, list(groups.values()), tmp_path) > 0


BEAM = "from calcdoc import check\nL = 1\nk = 2\nif L < 2:\n    R = k * L\nelse:\n    R = L\n"
BEAM += "check(R <= 4, 'Reaction')\n"
SHEETS = {
    "while": "a = 1\nb = 40\nx = a\nn = 0\nwhile x < b:\n"
        "    n = n + y if x > a else 0\n    y = x\n    x = x + 1\nz = n",
    "break": "a = 3\nb = 0\nfor i in range(9):\n    if i > a:\n        break\n    b = b + 1\nz = b",
    "branch not taken": "a = 4\nk = 1\nif a > 4:\n    k = 2\nz = k",
    "list": "a = 2\nxs = []\nfor i in range(3):\n    xs.append(a * i)\nz = sum(xs)",
    "item": "a = 2\nd = {'k': 1}\nd['k'] = a\nz = d['k']",
    "function": "def f():\n    return g() * 2\ndef g():\n    t = a\n    return t\na = 2\nz = f()",
    "global": "t = 0\na = 2\ndef add(x):\n    global t\n    t += x\nadd(a)\nz = t",
    "argument": "a = 2\nxs = [1]\ndef add(to, x):\n    to.append(x)\nadd(xs, a)\nz = sum(xs)",
    "alias": "a = 2\nxs = [1]\nys = xs\nys.append(a)\nz = sum(xs)",
    "out": "import numpy as np\na = 2\nv = np.ones(2)\nnp.multiply(v, a, out=v)\nz = sum(v)",
    "filled": "import numpy as np\na = 2\nK = np.eye(2)\nnp.fill_diagonal(K, a)\nz = np.trace(K)",
    "refilled": "import numpy as np\na = 2\nv = np.ones(2)\nv[0] = 3\nnp.put(v, 1, a)\nz = sum(v)",
    "method": "class S:\n    def widen(s, b):\n        s.b = b\n"
        "a = 2\no = S()\no.widen(a)\nz = o.b",
    "object": "class S:\n    def __init__(s, b):\n        s.b = b\na = 2\no = S(a)\nz = o.b",
    "hidden": "a = 2\nh = 2 * a  # hc: -i\nz = h",
    "try": "a = 2\ntry:\n    y = 2 * a\nexcept ValueError:\n    y = 0\nz = y",
    "match": "a = 2\nmatch a:\n    case 2:\n        y = 1\n    case _:\n        y = 5\nz = y",
    "root": "a = 2\ny = solve(lambda x: x - a, 0, 9)\nz = y",
    "helper": "from _rules import f\nimport basis\nz = f() + basis.c",
    "members": "G = members('beam.py', read_table('t.csv'))\nz = sum(G.R)",
    "choose": "a = 3\nC = choose('beam.py', 'C', 'L', [1.5, 1.25, 1], k=a)\nz = C.L",
}  # fmt: skip
FILES = {
    "_rules.py": "from basis import b\ndef f():\n    return b\n",
    "basis.py": "b = 2\nc = 3\n",
    "beam.py": BEAM,
    "t.csv": "Mark,L\nA,1\nB,3\n",
}


@pytest.mark.parametrize("name", SHEETS)
def test_the_trace_goes_through(name, tmp_path):
    files = FILES if name in ("helper", "members", "choose") else {}
    files = {file: text for file, text in files.items() if file != "beam.py" or name != "helper"}
    source = tmp_path / "job"
    record = build_files(source, f"{SHEETS[name]}\ncheck(z <= 999, 'End')", files=files).record
    groups = [[row] for row in inputs_of(record)]
    assert assert_each_moved_check_lists(source, record, groups, tmp_path) > 0


RULES = "factors = {'g': 1}\ndef f():\n    return factors['g']\n"
ELSEWHERE = {
    "attribute": (RULES, "import _rules\ng = 2\n_rules.factors['g'] = g"),
    "imported": (RULES, "from _rules import factors\ng = 2\nfactors.update(g=g)"),
    "late": ("def f():\n    from wind import g\n    return g\n", "g = 2"),
}


@pytest.mark.parametrize("name", ELSEWHERE)
def test_an_input_reaches_a_helpers_function_from_another_sheet(name, build):
    files = dict(zip(("_rules.py", "wind.py"), ELSEWHERE[name], strict=True))
    sheet = "from _rules import f\nimport wind\ncheck(f() <= 9, 'End')"
    assert "wind:g" in drivers(build(sheet, files=files).record)["sheet:check:End"]


def test_the_trace_leaves_out_what_cannot_matter(build):
    sheet = """@formula
def twice(x):
    return 2 * x
x = 1
a = 2
b = 3
u, v = a, b
y = twice(u)
check(y <= 9, "End")"""
    assert drivers(build(sheet).record) == {"sheet:check:End": {"sheet:y", "sheet:u", "sheet:a"}}


def test_what_is_adopted_rests_on_the_inputs_that_its_call_types(build):
    sheet = "C = choose('beam.py', 'C', 'L', [1.5, 1], k=3)\ncheck(C.L <= 2, 'End')"
    listed = drivers(build(sheet, files={"beam.py": BEAM}).record)
    assert "sheet:C:k" in listed["sheet:check:End"]


def test_one_member_of_a_group_rests_on_no_other(build):
    sheet = "G = members('beam.py', read_table('t.csv'))\ncheck(G['A'].R <= 9, 'End')"
    listed = drivers(build(sheet, files={"beam.py": BEAM, "t.csv": FILES["t.csv"]}).record)
    assert listed["sheet:check:End"] == {"sheet:t.csv", "sheet:B:k"}


def test_a_method_that_changes_its_object_ties_no_other_line_to_it(build):
    sheet = SHEETS["method"] + "\nc = 4\ncheck(z <= 9, 'First')\ncheck(c <= 9, 'End')"
    assert drivers(build(sheet).record)["sheet:check:End"] == {"sheet:c"}
