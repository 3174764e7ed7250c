"""Pairs, named points and peaks; the widths of figures; and the paper that they take."""

import re
from base64 import b64decode
from io import BytesIO
from itertools import combinations
from xml.etree import ElementTree

import pytest
from building import IMPORTS, build_folder, run, squeezed
from docx import Document
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image
from routes import ROUTES, build_by

from calcdoc.project.images import size_of
from calcdoc.report import blocks as b
from calcdoc.report.boxes import Box
from calcdoc.writers.plot_labels import place_labels

SVG = "{http://www.w3.org/2000/svg}"
INTERACTION = """M_r = [0, 300, 400, 0] * kN * m
N_r = [-1000, 0, 1500, 4000] * kN
M_d = series({"Wind": 100 * kN * m, "Gravity": 200e6 * N * mm})
N_d = series({"Wind": 3000 * kN, "Gravity": 1500e3 * N})
"""
DETAIL = """<svg xmlns="http://www.w3.org/2000/svg" width="40mm" height="20mm" viewBox="0 0 80 40">
<style>.a{fill:red}</style><text class="a" y="20" font-family="Source Sans Pro">Weld</text></svg>"""
SECTION = "sketch().rectangle((0, 0), 3 * m, 2 * m).dimension((0, 0), (3 * m, 0))"


def pictures(built):
    encoded = re.findall(r"<figure[^>]*><img src=\"data:image/svg\+xml;base64,([^\"]+)", built.html)
    return [ElementTree.fromstring(b64decode(text)) for text in encoded]


def lines_in(picture):
    found = (line.get("points").split() for line in picture.iter(f"{SVG}polyline"))
    return [[tuple(map(float, point.split(","))) for point in line] for line in found]


def markers_in(picture):
    paths = (path.get("d") for path in picture.iter(f"{SVG}path"))
    found = (re.findall(r"M([\d.]+) ([\d.]+)m", path) for path in paths)
    return [[(float(x), float(y)) for x, y in markers] for markers in found if markers]


def words_in(picture):
    return [group.get("aria-label") for group in picture.iter() if group.get("aria-label")]


def photo(size, **options):
    saved = BytesIO()
    Image.new("RGB", size, "tan").save(saved, "JPEG", **options)
    return saved.getvalue()


def test_named_cases_stand_to_scale_on_the_curve(build):
    (picture,) = pictures(build(INTERACTION + "plot(M_r, N_r, (M_d, N_d))", formats="html"))
    curve, key = lines_in(picture)  # and no line joins the cases
    (left, foot), _, (right, _), (_, top) = curve
    shares = [
        share
        for x, y in markers_in(picture)[1]
        for share in ((x - left) / (right - left), (y - foot) / (top - foot))
    ]
    assert shares == pytest.approx([0.25, 0.8, 0.5, 0.5], abs=1e-3)
    assert len(key) == 2
    assert {"Wind", "Gravity"} <= set(words_in(picture))


@pytest.mark.parametrize("call", ["M_d, N_d", "M_d, N_d, points=True", "(M_d, N_d)"])
def test_named_cases_alone_have_no_line(build, call):
    (picture,) = pictures(build(f"{INTERACTION}plot({call})", formats="html"))
    assert not lines_in(picture)
    assert {"Wind", "Gravity"} <= set(words_in(picture))


def test_named_rows_of_a_file_are_points_on_a_curve(build):
    sheet = (
        INTERACTION.partition("M_d")[0]
        + 't = read_table("t.csv")\nplot(M_r, N_r, (t["M"], t["N"]))'
    )
    rows = "Mark,M [kN*m],N [kN]\nC1,300,500\nC2,100,3000\nC3,200,100\n"
    built = build(sheet, files={"t.csv": rows}, formats="html,json")
    (picture,) = pictures(built)
    assert [len(line) for line in lines_in(picture)] == [4, 2]  # the curve, and its key
    assert {"C1", "C2", "C3"} <= set(words_in(picture))
    assert not built.record["warnings"]


def test_a_pair_is_drawn_alike_whichever_way_its_axes_met(build):
    sheet = INTERACTION + 'g = series({"a": 1, "b": 1.3}, axis="combination")\n'
    sheet += 'p = series({"P": 1, "Q": 0.5}, axis="pattern")\nM = g * p * 200 * kN * m\n'
    sheet += "F = g * p * 1000 * kN\nG = p * g * 1000 * kN\n"
    sheet += "".join(f'plot(M_r, N_r, (M, {y}), labels=["R", "E"])\n' for y in "FG")
    alike, transposed = map(markers_in, pictures(build(sheet, formats="html")))
    assert transposed == alike


def test_a_limit_runs_across_every_curve(build):
    sheet = "pair = ([1, 4, 8] * m, [1, 2, 3] * kN)\n"
    sheet += "plot([0, 1, 2] * m, [0, 1, 2] * kN, pair, limits=[3 * kN])"
    (picture,) = pictures(build(sheet, formats="html"))
    first, second, limit = lines_in(picture)[:3]
    assert limit == [(first[0][0], second[-1][1]), second[-1]]


@pytest.mark.parametrize(
    ("stations", "pair", "markers"),
    [
        ("[0, 2]", "(1 * kN, 2 * kN)", 2),
        ("[0, 2]", "(0, 2 * kN)", 2),
        ("[0, 2]", "(1 * m, 2 * kN)", 1),
        ("[0, 2]", "(1 * m, 0)", 1),
        ("[0, 1, 2]", "(0, 2 * kN)", 1),
    ],
)
def test_two_single_values_are_a_series_if_they_can_be(build, stations, pair, markers):
    sheet = f"x = {stations} * m\nplot(x, x * kN / m, {pair})"
    (picture,) = pictures(build(sheet, formats="html"))
    assert len(markers_in(picture)[1]) == markers


def test_a_pair_with_cases_at_each_station_is_a_curve_for_each(build):
    sheet = 'w = series({"Dead": 1 * kN / m, "Live": 2 * kN / m})\nz = [1, 2, 3, 4] * m\n'
    sheet += "plot([0, 1, 2] * m, [0, 1, 2] * kN, (z, w * z))"
    (picture,) = pictures(build(sheet, formats="html"))
    assert [len(line) for line in lines_in(picture)[:3]] == [3, 4, 4]


@pytest.mark.parametrize("files", [{}, {"own/plot.mplstyle": "lines.linewidth: 2"}])
def test_peaks_have_their_numbers_in_the_unit_of_the_axis(build, files):
    sheet = "x = [0, 1, 3] * m\nV = 12.5 * kN / m * (x - 1.1 * m)\n"
    sheet += "plot(x, V, labels=['V [N]'], limits=[77 * kN], peaks=True)"
    house = 'units = "SI"' + ('\ntemplates = "own"' if files else "")
    built = build(sheet, files=files, settings=house, formats="html,json")
    (line,) = (line for line in built.record["printed"]["sheet.py"] if "text-" in line)
    assert "23750 −13750" in line
    assert "77000" not in line


PLACES = st.tuples(st.floats(10, 390), st.floats(10, 140))


@settings(deadline=None, max_examples=40)
@given(st.lists(PLACES, min_size=1, max_size=30), st.floats(5, 90))
def test_labels_keep_apart_and_inside_or_are_counted(points, width):
    labels = tuple(b.PointLabel(index, (b.Span(str(index)),)) for index in range(len(points)))
    plot = b.Plot((), (), (), (b.Curve((), (), False, is_points=True, point_labels=labels),))
    placed, left_out = place_labels(plot, [points], Box(0, 0, 400, 150), lambda text: width)
    assert len(placed) + left_out == len(points)
    assert placed or len(points) > 3
    boxes = [label.box for label in placed]
    assert all(
        0 <= left < right <= 400 and 0 <= foot < top <= 150 for left, foot, right, top in boxes
    )
    for first, second in combinations(boxes, 2):
        across = max(first.left, second.left) - min(first.right, second.right)
        assert max(across, max(first.foot, second.foot) - min(first.top, second.top)) > 0


def test_a_plot_says_how_many_labels_it_leaves_out(build):
    sheet = "a = series({f'Combination {i}': i % 3 * m for i in range(90)})\nplot(a, a)"
    words = words_in(*pictures(build(sheet, formats="html")))
    shown = sum(word.startswith("Combination") for word in words)
    assert f"{90 - shown} labels are left out for lack of room." in words


@pytest.mark.parametrize(
    ("image", "width", "paper", "millimetres"),
    [
        ("'p.jpg'", "80 * mm", "A4", 80),
        ("'d.svg'", "0.5", "A4", 87.5),
        (SECTION, "50 * percent", "Letter", 90.45),
        (f"['p.jpg', {SECTION}]", "120 * mm", "A4", 120),
    ],
)
def test_width(build, image, width, paper, millimetres):
    built = build(
        f"figure({image}, width={width})",
        files={"p.jpg": photo((300, 200)), "d.svg": DETAIL},
        settings=f'paper = "{paper}"',
        formats="html,docx",
    )
    (picture,) = pictures(built)
    assert float(picture.get("width")[:-2]) * 25.4 / 72 == pytest.approx(millimetres, abs=0.05)
    (shape,) = Document(built.out / "report.docx").inline_shapes
    assert shape.width.mm == pytest.approx(millimetres, abs=0.3)


def test_a_photograph_is_measured_the_right_way_up():
    turned = Image.Exif()
    turned[0x0112] = 6
    assert size_of(photo((300, 150), dpi=(300, 300), exif=turned)) == (36, 72)


@pytest.mark.slow
@pytest.mark.parametrize("route", ROUTES)
def test_parts_reach_each_pdf(build, route):
    sheet = f"{INTERACTION}plot(M_r, N_r, (M_d, N_d), peaks=True)\n"
    sheet += f"figure(['d.svg', 'p.jpg', {SECTION}], 'Details')"
    first = build(sheet, files={"p.jpg": photo((300, 200)), "d.svg": DETAIL}, formats="html")
    assert [word for word in words_in(pictures(first)[1]) if "(" in word] == ["(a)", "(b)", "(c)"]
    built = build_by(route, first.out.parent)
    assert "Weld" in built.pdf_text
    assert not built.past_margins()


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("plot(x, x, ([1, 2] * m, [1, 2] * m))", "plot(x, x, ([1, 3] * m, [1, 2] * m))"),
        ("figure([s, s], width=0.5)", "figure([s, s], width=0.6)"),
    ],
)
def test_the_record_follows_a_figure(build, before, after):
    sheet = f"x = [0, 1, 4] * m\ns = {SECTION}\n"
    records = [build(sheet + line).record["printed"] for line in (before, after)]
    assert records[0] != records[1]


def test_a_stretch_does_not_rename_its_figure(build):
    record = build("figure(sketch(stretch=4).rectangle((0, 0), 6 * m, 1 * m), 'Profile')").record
    assert [item["name"] for item in record["items"] if item["kind"] == "figure"] == [
        "figure:Profile"
    ]


@pytest.mark.slow
def test_an_issue_holds_the_parts_of_a_figure(build):
    revision = '[[revision]]\nid = "A"\ndate = 2024-05-01\ndescription = "First"\nby = "AB"'
    files = {"p.jpg": photo((300, 200)), "d.svg": DETAIL}
    built = build(f"figure(['d.svg', 'p.jpg', {SECTION}])", files=files, settings=revision)
    status, said = run("issue", built.out.parent)
    assert status == 0, said
    (issued,) = (built.out.parent / "issued").rglob("*.pdf")
    status, said = run("verify", issued, "--rerun")
    assert status == 0, said


def test_a_sketch_is_only_as_large_as_its_detail_needs(build):
    square = "sketch().rectangle((0, 0), 1 * m, 1 * m)"
    bars = ".bars(([100, 140, 180] * mm, 50 * mm), 20 * mm)"
    plain, detailed = pictures(build(f"figure({square})\nfigure({square}{bars})", formats="html"))
    assert float(plain.get("height")[:-2]) < 100 < float(detailed.get("height")[:-2])


PLATE = '''"""Base plate

A column under a concentric load.
"""
from calcdoc.units import inch, kip, ksi
P_u = 520 * kip  # Factored axial load
V_u = 18 * kip  # Factored shear
d = 12.1 * inch  # Column depth
b_f = 12.0 * inch  # Flange width
L = 20 * inch  # Plate length
B = 18 * inch  # Plate width
t_p = 1.5 * inch  # Plate thickness
F_y = 36 * ksi  # Plate, A36
f_c = 4 * ksi  # Concrete
A_2 = 28 * inch * 26 * inch  # Pier area
d_a = 3 / 4 * inch  # Anchor rods
plan = sketch().rectangle((0, 0), L, B).label((L, B), "4 rods", d_a)
figure(plan.dimension((0, 0), (L, 0), "L").dimension((0, 0), (0, B), "B"), "Plan")
A_1 = L * B  # Plate area
P_p = 0.65 * 0.85 * f_c * A_1 * min(sqrt(A_2 / A_1), 2)  # Bearing [J8-2]
check(P_u <= P_p, "Concrete bearing")
l_1 = (L - 0.95 * d) / 2  # Cantilever
l_2 = (B - 0.8 * b_f) / 2  # Cantilever
l_3 = sqrt(d * b_f) / 4  # Yield line
l = max(l_1, l_2, l_3)  # Critical cantilever
t_min = l * sqrt(2 * P_u / (0.9 * F_y * B * L))  # Thickness required [Manual 14-7a]
check(t_p >= t_min, "Plate thickness")
check(V_u <= 0.75 * 0.4 * P_u, "Shear by friction")
'''


@pytest.mark.slow
def test_a_base_plate_with_its_plan_is_one_page(tmp_path):
    text = PLATE.replace("from calcdoc.units", IMPORTS + "from calcdoc.units")
    (tmp_path / "plate.py").write_text(text, encoding="utf-8")
    built = build_folder(tmp_path / "plate.py", formats="pdf", out=tmp_path / "out")
    (page,) = built.pages
    for words in ("Factored axial load", "Anchor rods", "Figure 1.1 Plan", "Shear by friction"):
        assert page.count(squeezed(words)) == 1
    assert not built.past_margins()
