"""A pipe and its size in one cell: Koper 22, Alupex 16x2, 32 mm tyleen, PE 50x4,6 (tyleen)."""

import re

from pipecalc_tools.office.reading.names import Names

_NUMBER = r"\d+(?:[.,]\d+)?"
_INCH = r"""(?: ?(?:["”“″]|''|’’|inch\b|duims?\b))"""
_SIZE = (
    rf"(?i)(?:dn ?\d+ )?(?:dn ?|[øØ⌀∅φΦ] ?)?{_NUMBER}(?: ?mm)? ?[x×*] ?{_NUMBER}(?: ?mm\b)?"
    rf"|(?:\d[ -]?)?(?:\d/[248]|[¼-¾]){_INCH}?|{_NUMBER}{_INCH}"
    rf"|(?:dn ?|[øØ⌀∅φΦ] ?)?{_NUMBER}(?: ?mm\b)?"
)
# Numbers that are a grade of the material, or a class of the pipe.
_GRADE = r"(?i)(?<=pe)[ -]?(?:80|100)\b|\b(?:aisi ?)?3(?:04|16)l?\b|\bpn ?\d+|\br2[259]0\b"
_CLASS = rf"(?i)sdr ?{_NUMBER}"


def find_size(text: str, pipes: Names) -> tuple[str, str]:
    """The words for the pipe and for the size, of which either may be missing."""
    if pipes.is_name(text):
        return text, ""
    text = re.sub(_GRADE, "", text)
    without_class = re.sub(_CLASS, lambda found: " " * len(found[0]), text)
    sizes = list(re.finditer(_SIZE, without_class))
    if len(sizes) != 1:
        return text.strip(), ""
    start, end = sizes[0].span()
    words = re.sub(r"\(\s*\)", "", f"{text[:start]} {text[end:]}")
    return " ".join(words.split()).strip(" ,-/"), sizes[0][0]
