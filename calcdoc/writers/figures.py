"""A figure's picture, the same for every format."""

from collections.abc import Sequence

from calcdoc.project.fonts import Font
from calcdoc.project.images import size_of
from calcdoc.report import blocks as b
from calcdoc.report.beside import Beside, figures_beside
from calcdoc.report.widths import text_width_of
from calcdoc.resources import house, template_folders
from calcdoc.writers.drawings import as_svg
from calcdoc.writers.panels import panels_svg
from calcdoc.writers.plots import plot_svg
from calcdoc.writers.styled_plots import styled_svg


def image_of(figure: b.Figure, colour: str, fonts: tuple[Font, ...]) -> bytes:
    if isinstance(figure.image, bytes):
        return figure.image
    if isinstance(figure.image, b.Drawing):
        return as_svg(figure.image, colour, fonts)
    if isinstance(figure.image, b.Panels):
        return panels_svg(figure.image, colour, fonts)
    styles = [path for path in reversed(template_folders("plot.mplstyle")) if path.is_file()]
    if styles[1:]:
        return styled_svg(figure.image, colour, fonts, styles)
    return plot_svg(figure.image, colour, fonts, house().decimal)


def besides_of(
    blocks: Sequence[b.Block], report: b.Report, fonts: tuple[Font, ...]
) -> dict[int, Beside]:
    """By the places of the figures that stand beside the rows above them."""

    def size(figure: b.Figure) -> b.Point:
        return size_of(image_of(figure, report.colour, fonts))

    return dict(figures_beside(blocks, text_width_of(report.paper), size))
