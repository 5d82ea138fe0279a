"""Colours that readers with colour blindness can tell apart, on light and on dark."""

from functools import cache

import numpy as np

from rnbrw_core.arrays import Floats

# From the schemes of Okabe and Ito and of Paul Tol. There are 11 colours and 5 marker shapes, so
# 55 communities go by before a pair of the two repeats.
COLOURS = (
    "#0072b2",
    "#e69f00",
    "#009e73",
    "#cc79a7",
    "#56b4e9",
    "#d55e00",
    "#8c6bd1",
    "#999933",
    "#aa4499",
    "#44aa99",
    "#ee8866",
)
NEUTRAL = "#8a929e"
SHADES = (0.0, 0.4, -0.28, 0.2, -0.14)
"""How far each is from its colour towards white, or below 0, towards black."""

# For weights, from weak to strong. Lightness runs one way, away from the background.
LIGHT_RAMP = ("#c2cbd6", "#7dbfca", "#2f86b3", "#3a4a9f", "#2a1650")
DARK_RAMP = ("#414d5e", "#35688f", "#2ea3a8", "#8fd694", "#f7f3a3")
MARKED_VALUES = 55
"""An attribute's rarer values are all grey."""
FOR_SCRIPTS = {
    "markedValues": MARKED_VALUES,
    "colours": COLOURS,
    "unknown": NEUTRAL,
    "lightRamp": LIGHT_RAMP,
    "darkRamp": DARK_RAMP,
}


def colour(number: int) -> str:
    return COLOURS[number % len(COLOURS)] if number >= 0 else NEUTRAL


@cache
def shaded(style: int) -> str:
    """The styles run through the colours, and then through each shade of them.

    >>> shaded(0), shaded(len(COLOURS)), shaded(2 * len(COLOURS))
    ('#0072b2', '#66aad1', '#005280')
    """
    share, own = SHADES[style // len(COLOURS) % len(SHADES)], bytes.fromhex(colour(style)[1:])
    return f"#{bytes(round(x + share * (255 - x if share > 0 else x)) for x in own).hex()}"


def translucent(hex_colour: str, opacity: float) -> str:
    """
    >>> translucent("#0072b2", 0.2)
    'rgba(0,114,178,0.2)'
    """
    red, green, blue = bytes.fromhex(hex_colour[1:])
    return f"rgba({red},{green},{blue},{opacity})"


def weight_colours(shares: Floats) -> list[str]:
    """The colour on a light background for each share of the scale.

    >>> weight_colours(np.array([0, 1.5])) == [LIGHT_RAMP[0], LIGHT_RAMP[-1]]
    True
    """
    stops = np.array([list(bytes.fromhex(stop[1:])) for stop in LIGHT_RAMP])
    along = np.linspace(0, 1, len(stops))
    channels = np.column_stack([np.interp(shares, along, channel) for channel in stops.T])
    return [f"#{rgb.tobytes().hex()}" for rgb in channels.round().astype(np.uint8)]
