"""The report's words, which the terminal shares, in a language of the laptop's catalogue."""

from pipecalc_tools.common import resources
from pipecalc_tools.common.translations import translations
from pipecalc_tools.office.report.wording import Words


class Wording(Words):
    def __init__(self, language: str) -> None:
        texts = translations(language, "report")
        super().__init__(language, texts, resources.decimal_marks()[language])
