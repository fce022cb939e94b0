"""Exposure, cover and crack limits (sections 6, 7 and 13.4)."""

from armado.nbr6118.materials import Concrete

NOMINAL_COVER = {"I": 25.0, "II": 30.0, "III": 40.0, "IV": 50.0}  # table 7.2
LEAST_FCK = {"I": 20.0, "II": 25.0, "III": 30.0, "IV": 40.0}  # table 7.1
CRACK_LIMIT = {"I": 0.4, "II": 0.3, "III": 0.3, "IV": 0.2}  # table 13.4


def least_cover(concrete: Concrete, exposure: str, strict_control: bool) -> float:
    """Table 7.2; 5 mm less, once, for better concrete or under strict control (7.4.7.4)."""
    better = concrete.edition.cover_relief_by_class and concrete.fck >= LEAST_FCK[exposure] + 5
    return NOMINAL_COVER[exposure] - (5.0 if better or strict_control else 0.0)


def largest_aggregate(cover: float) -> float:
    """7.4.7.6."""
    return 1.2 * cover
