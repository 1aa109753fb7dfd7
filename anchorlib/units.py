"""Dimensions, and conversion between the user's units and the units that a code computes in."""

import math
from dataclasses import dataclass
from typing import Any

INCH = 25.4  # mm
POUND = 4.4482216152605  # N


@dataclass(frozen=True, eq=False)
class Dimension:
    """A kind of quantity. Sizes are in the base unit, which is made of N and mm.

    The user's units are `si` and `us`. A code's working units are the base unit for the European codes and the US
    unit for ACI.
    """

    name: str
    base: str
    si: str
    si_size: float
    us: str
    us_size: float

    def label(self, units: str) -> str:
        """The unit that the user sees."""
        return self.si if units == "si" else self.us

    def working_label(self, working: str) -> str:
        """The unit that a code computes in."""
        return self.base if working == "si" else self.us

    def scale(self, units: str, working: str) -> float:
        """Working units in one of the user's units."""
        return (self.si_size if units == "si" else self.us_size) / (1.0 if working == "si" else self.us_size)

    def convert(self, value: Any, source: str, target: str) -> Any:
        """A value in one system of user's units, expressed in another."""
        if source == target:
            return value
        if self is TEMPERATURE:
            return value * 1.8 + 32 if target == "us" else (value - 32) / 1.8
        return value * (self.scale(source, "si") / self.scale(target, "si"))


def _fixed(name: str, unit: str) -> Dimension:
    return Dimension(name, unit, unit, 1.0, unit, 1.0)


FACTOR = _fixed("factor", "")
ANGLE = _fixed("angle", "°")
LENGTH = Dimension("length", "mm", "mm", 1.0, "in", INCH)
AREA = Dimension("area", "mm²", "mm²", 1.0, "in²", INCH**2)
VOLUME = Dimension("volume", "mm³", "mm³", 1.0, "in³", INCH**3)
FORCE = Dimension("force", "N", "kN", 1e3, "lb", POUND)
MOMENT = Dimension("moment", "Nmm", "kNm", 1e6, "lb·in", POUND * INCH)
STRESS = Dimension("stress", "MPa", "MPa", 1.0, "psi", POUND / INCH**2)
# Approvals print an anchor's bending resistance and its torque in smaller units than a plate's moments.
BENDING = Dimension("bending", "Nmm", "Nm", 1e3, "lb·in", POUND * INCH)
TORQUE = Dimension("torque", "Nmm", "Nm", 1e3, "ft·lb", POUND * INCH * 12)
SLIP_PER_STRESS = Dimension("slip per stress", "mm/MPa", "mm/MPa", 1.0, "in/psi", INCH**3 / POUND)
SLIP_PER_FORCE = Dimension("slip per force", "mm/N", "mm/kN", 1e-3, "in/lb", INCH / POUND)
# Temperatures have an offset, so they are never scaled: `convert` alone handles them.
TEMPERATURE = Dimension("temperature", "°C", "°C", 1.0, "°F", 1.0)


def figures(value: float, digits: int = 4) -> str:
    """A number to `digits` significant figures, with every digit before the point and no exponent."""
    if math.isinf(value):
        return "∞" if value > 0 else "-∞"
    if value == 0 or math.isnan(value):
        return f"{abs(value):g}"
    places = max(0, digits - 1 - math.floor(math.log10(abs(value))))
    # A half is rounded up, as a calculator does, even where binary arithmetic leaves it a shade short.
    text = f"{value * (1 + 1e-13) if abs(value) < 1e12 else value:.{places}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def quantity(value: float, unit: str, digits: int = 4) -> str:
    """A number with its unit."""
    return f"{figures(value, digits)}{'' if unit == '°' else ' '}{unit}".rstrip()


def _spellings(dimension: Dimension, **sizes: float) -> dict[str, tuple[Dimension, float]]:
    return {name: (dimension, size) for name, size in sizes.items()}


_KIP, _FOOT = 1000 * POUND, 12 * INCH
_WRITTEN = {
    **_spellings(LENGTH, mm=1, cm=10, m=1000, inch=INCH, inches=INCH, ft=_FOOT, **{"in": INCH, '"': INCH, "″": INCH}),
    **_spellings(FORCE, n=1, kn=1e3, lb=POUND, lbs=POUND, lbf=POUND, kip=_KIP, kips=_KIP),
    **_spellings(MOMENT, nmm=1, nm=1e3, knm=1e6, kncm=1e4, knmm=1e3),
    **_spellings(MOMENT, lbin=POUND * INCH, inlb=POUND * INCH, lbfin=POUND * INCH, kipin=_KIP * INCH),
    **_spellings(MOMENT, lbft=POUND * _FOOT, ftlb=POUND * _FOOT, lbfft=POUND * _FOOT, kipft=_KIP * _FOOT),
    **_spellings(STRESS, mpa=1, psi=STRESS.us_size, ksi=1000 * STRESS.us_size, **{"n/mm2": 1, "n/mm²": 1}),
}


def from_written_unit(value: Any, written: str, dimension: Dimension, units: str) -> Any:
    """Convert from a unit as people write it, such as `kN` or `lb-in`, to the user's units."""
    name = "".join(letter for letter in written.lower() if letter not in " ·⋅*-.")
    if dimension is TEMPERATURE and name.lstrip("°º") in ("c", "f"):
        return dimension.convert(value, "si" if name.endswith("c") else "us", units)
    if dimension is FACTOR and not name:
        return value
    found, size = _WRITTEN.get(name, (None, 0.0))
    if found is not dimension:
        wanted = f"a unit of {dimension.name}, such as {dimension.label(units)}" if dimension.si else "allowed here"
        raise ValueError(f"{written!r} is not {wanted}")
    return value * (size / dimension.scale(units, "si"))
