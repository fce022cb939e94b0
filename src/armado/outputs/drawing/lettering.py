"""How much room text takes, without loading a font. Sizes are the height of a capital."""

import unicodedata
from functools import lru_cache

TEXT, TITLE = 2.0, 3.2
CAPITAL = 0.716  # of the font size, in Arial
DESCENT = 0.3  # of a capital

# Arial's advances from the space to the tilde, in hundredths of the font size.
_ADVANCES = (
    28, 28, 35, 56, 56, 89, 67, 19, 33, 33, 39, 58, 28, 33, 28, 28, 56, 56, 56, 56, 56, 56, 56, 56,
    56, 56, 28, 28, 58, 58, 58, 56, 102, 67, 67, 72, 72, 67, 61, 78, 72, 28, 50, 67, 56, 83, 72, 78,
    67, 78, 72, 67, 61, 72, 67, 94, 67, 67, 61, 28, 28, 28, 47, 56, 33, 56, 56, 50, 56, 56, 28, 56,
    56, 22, 22, 50, 22, 83, 56, 56, 56, 56, 33, 50, 28, 56, 50, 72, 50, 50, 50, 33, 26, 33, 58,
)  # fmt: skip
_KNOWN = {chr(32 + i): advance for i, advance in enumerate(_ADVANCES)}
_KNOWN |= {"ø": 61, "²": 33, "³": 33, "ª": 37, "º": 37, "°": 40, "×": 58}


@lru_cache(maxsize=4096)
def text_width(text: str, size: float = TEXT) -> float:
    """An accented letter is as wide as its base; any other is given a whole square."""
    letters = (c for c in unicodedata.normalize("NFD", text) if not unicodedata.combining(c))
    return sum(_KNOWN.get(letter, 100) for letter in letters) / 100 * size / CAPITAL


def wrapped(text: str, width: float) -> list[str]:
    """Broken at spaces into lines that fit."""
    lines: list[str] = []
    for word in text.split(" "):
        if lines and text_width(f"{lines[-1]} {word}") <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines
