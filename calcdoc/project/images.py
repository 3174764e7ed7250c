"""Image files, told apart by their content."""

import re
from io import BytesIO
from pathlib import Path

import calcdoc.limits
from calcdoc.diagnostics import CalcError
from calcdoc.project.text import line_end_forms, read_bytes

_SIGNATURES = {b"\x89PNG": "png", b"\xff\xd8\xff": "jpeg", b"GIF8": "gif"}
_POINTS_IN = {"": 0.75, "px": 0.75, "pt": 1, "pc": 12, "in": 72, "cm": 72 / 2.54, "mm": 72 / 25.4}
_ORIENTATION = 0x0112  # the EXIF tag


def image_format(data: bytes) -> str | None:
    for signature, name in _SIGNATURES.items():
        if data.startswith(signature):
            return name
    return "svg" if re.search(rb"<svg[\s>]", data[:5000]) else None


def read_image(folder: Path, name: str) -> bytes:
    if re.match(r"[a-z]{2,}:", name):
        raise CalcError(f"{name} is not a file", "save the image in the project's folder")
    return as_image(read_bytes(folder, name, calcdoc.limits.DATA_BYTES), name)


def as_image(data: bytes, name: str) -> bytes:
    kind = image_format(data)
    if kind is None:
        raise CalcError(f"{name} is not a PNG, JPEG, GIF or SVG image", "save it as one of these")
    try:
        _load(data, kind)
    except Exception as error:  # each decoder has its own kinds of failure
        raise CalcError(f"the image {name} is damaged: {error}") from None
    return line_end_forms(data)[0] if kind == "svg" else data


def _load(data: bytes, kind: str) -> None:
    if kind == "svg":
        from xml.parsers import expat

        expat.ParserCreate().Parse(data, True)
    else:
        from PIL import Image

        Image.open(BytesIO(data)).load()


def size_of(data: bytes) -> tuple[float, float]:
    """Its own width and height in points, the right way up."""
    if image_format(data) == "svg":
        return _svg_size(data)
    from PIL import Image

    image = Image.open(BytesIO(data))
    per_inch = float(image.info.get("dpi", (0,))[0])
    per_inch = per_inch if per_inch > 1 else 72
    width, height = (pixels * 72 / per_inch for pixels in image.size)
    is_on_its_side = image.getexif().get(_ORIENTATION, 1) > 4
    return (height, width) if is_on_its_side else (width, height)


def _svg_size(data: bytes) -> tuple[float, float]:
    from xml.etree import ElementTree

    root = ElementTree.fromstring(data)
    width, height = (_in_points(root.get(side, "")) for side in ("width", "height"))
    if width and height:
        return width, height
    box = [*map(_in_points, re.split(r"[\s,]+", root.get("viewBox", "").strip()))][2:]
    box_width, box_height = box if len(box) == 2 and all(box) else (225.0, 112.5)  # as in CSS
    scale = width / box_width or height / box_height or 1
    return box_width * scale, box_height * scale


def _in_points(length: str) -> float:
    """Zero for a share, or for what is no length."""
    found = re.fullmatch(r"\s*(\d*\.?\d+(?:[eE][-+]?\d+)?)\s*([a-z]*)\s*", length)
    return float(found[1]) * _POINTS_IN.get(found[2], 0) if found else 0.0


def upright(data: bytes) -> bytes:
    """A photograph with its pixels turned as its camera noted, for what does not read the note."""
    if image_format(data) == "svg":
        return data
    from PIL import Image, ImageOps

    image = Image.open(BytesIO(data))
    if image.getexif().get(_ORIENTATION, 1) == 1:
        return data
    saved = BytesIO()
    ImageOps.exif_transpose(image).save(saved, image_format(data), quality=95)
    return saved.getvalue()


def without_cmyk(data: bytes) -> bytes:
    """PDF/A takes a printer's colours only with their profile, so such a JPEG becomes RGB."""
    if not data.startswith(b"\xff\xd8\xff"):
        return data
    from PIL import Image, ImageCms

    image = Image.open(BytesIO(data))
    if image.mode != "CMYK":
        return data
    try:
        profile = BytesIO(image.info["icc_profile"])
        rgb = ImageCms.profileToProfile(
            image, profile, ImageCms.createProfile("sRGB"), outputMode="RGB"
        )
    except (KeyError, ImageCms.PyCMSError):
        rgb = None
    saved = BytesIO()
    kept = {key: image.info[key] for key in ("dpi", "exif") if key in image.info}
    (rgb or image.convert("RGB")).save(saved, "JPEG", quality=95, subsampling=0, **kept)
    return saved.getvalue()
