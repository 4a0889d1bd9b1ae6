"""The icon on the home screen: the sign for a diameter, on the yellow of the case."""

from io import BytesIO

from PIL import Image, ImageDraw

from pipecalc_tools.device.screen import DARK

_CASE = (242, 176, 30)
_DRAWN = 1000  # larger than any icon, so that scaling smooths it


def icon(size: int) -> bytes:
    """All of the sign lies within the circle that Android may crop to."""
    image = Image.new("RGB", (_DRAWN, _DRAWN), _CASE)
    pen = ImageDraw.Draw(image)
    pen.ellipse((230, 230, 770, 770), fill="white", outline=DARK, width=72)
    pen.line((245, 755, 755, 245), fill=DARK, width=72)
    file = BytesIO()
    image.resize((size, size), Image.Resampling.LANCZOS).quantize(32).save(file, "PNG")
    return file.getvalue()
