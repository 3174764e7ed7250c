"""Properties of a section that is built up of rectangles, and of a beam with a slab on top."""

from typing import Any

from calcdoc.axes.functions import series
from calcdoc.mechanics.arguments import GrossArea, Inertia, Lengths, Sizes
from calcdoc.rules.arguments import Length, Size, out_of_range
from calcdoc.rules.decorators import rule
from calcdoc.units.floats import anywhere


def depth_below(t: Any) -> Any:
    """The depth of all the layers under each one."""
    return series([sum(t[:layer], 0 * t[0]) for layer in range(len(t))])


def level_faces(b: Any) -> Any:
    """The width of each level face: the soffit, the ledges between layers, and the top."""
    return series([b[0], *abs(b[1:] - b[:-1]), b[-1]])


@rule()
def layer_heights(t: Sizes) -> Any:
    """Heights of the centroids of the layers.

    `t` holds the depths of rectangles that are stacked from the soffit up.
    """
    return depth_below(t) + t / 2


@rule()
def area(b: Sizes, t: Sizes) -> Any:
    """Area.

    `b` and `t` are the widths and depths of the rectangles.
    """
    return sum(b * t)


@rule()
def centroid(b: Sizes, t: Sizes, y: Lengths) -> Any:
    """Height of the centroid.

    `b`, `t` and `y` are the widths, depths and centroid heights of the rectangles.
    """
    return sum(b * t * y) / sum(b * t)


@rule()
def second_moment(b: Sizes, t: Sizes, y: Lengths, y_c: Length) -> Any:
    """Second moment of area.

    `b`, `t` and `y` are the widths, depths and centroid heights of the rectangles. `y_c` is the
    height of the axis, usually the centroid.
    """
    return sum(b * t**3 / 12) + sum(b * t * (y - y_c) ** 2)


@rule()
def first_moment(b: Sizes, t: Sizes, y: Lengths, y_c: Length) -> Any:
    """First moment of area.

    `b`, `t` and `y` are for the rectangles above the cut only, such as `b[2:]`. `y_c` is the height
    of the centroid of the whole section.
    """
    return sum(b * t * (y - y_c))


@rule()
def perimeter(b: Sizes, t: Sizes) -> Any:
    """Perimeter.

    `b` and `t` are the widths and depths of rectangles that are stacked on one centre line, from
    the soffit up.
    """
    if len(b) != len(t):
        raise out_of_range("the number of depths t", len(t), f"that of the widths b, {len(b)}")
    b_face = level_faces(b)  # Soffit, ledges and top
    return sum(b_face) + 2 * sum(t)


@rule()
def top_modulus(I: Inertia, h: Size, y_c: Size) -> Any:
    """Section modulus, top.

    `h` is the height of the fibre, and `y_c` that of the centroid. The result is negative for a
    fibre below the centroid, as the top of a beam under a deep slab can be; `composite_top_stress`
    and `slab_stress` take it with that sign.
    """
    if anywhere(h == y_c):
        raise out_of_range("h", h, "above or below the centroid, where bending gives no stress")
    return I / (h - y_c)


@rule()
def bottom_modulus(I: Inertia, y_c: Size) -> Any:
    """Section modulus, soffit.

    `y_c` is the height of the centroid.
    """
    return I / y_c


@rule()
def composite_area(A: GrossArea, b_tr: Size, t: Size) -> Any:
    """Area of the composite section.

    `A` is the area of the beam. The slab is `t` deep, and `b_tr` is its effective width times the
    ratio of its modulus to the beam's.
    """
    return A + b_tr * t


@rule()
def composite_centroid(A: GrossArea, y_c: Size, h: Size, b_tr: Size, t: Size) -> Any:
    """Height of the composite centroid.

    `A`, `y_c` and `h` are the area, centroid height and depth of the beam. The slab lies directly
    on it, with the transformed width `b_tr` and the depth `t`.
    """
    if anywhere(y_c >= h):
        raise out_of_range("y_c", y_c, f"less than the depth h, {h}")
    return (A * y_c + b_tr * t * (h + t / 2)) / (A + b_tr * t)


@rule()
def composite_second_moment(
    I: Inertia, A: GrossArea, y_c: Size, h: Size, b_tr: Size, t: Size, y_comp: Size
) -> Any:
    """Second moment of area of the composite section.

    `I` is that of the beam, and `y_comp` the height of the composite centroid. The rest are as in
    `composite_centroid`.
    """
    if anywhere(y_c >= h):
        raise out_of_range("y_c", y_c, f"less than the depth h, {h}")
    return I + A * (y_comp - y_c) ** 2 + b_tr * t**3 / 12 + b_tr * t * (h + t / 2 - y_comp) ** 2
