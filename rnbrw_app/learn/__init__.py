"""The lessons. A new lesson is one module and one line of this table."""

from rnbrw_app.learn import belief, communities, house, limits, resolution, walk, walkers

LESSONS = {
    "walk": walk.LESSON,
    "house": house.LESSON,
    "communities": communities.LESSON,
    "resolution": resolution.LESSON,
    "walkers": walkers.LESSON,
    "limits": limits.LESSON,
    "belief": belief.LESSON,
}
"""In the order of reading, by the name in each one's address."""
