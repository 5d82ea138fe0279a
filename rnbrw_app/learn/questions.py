"""The question on which each lesson ends, as the address of a sketch."""

from rnbrw_app.sketch.drawing import HOUSE

TWO_TRIANGLES = "A-B,A-C,B-C,C-D,D-E,D-F,E-F"
QUESTIONS = {
    "walk": {"edges": TWO_TRIANGLES, "ask": "probability", "edge": "C-D"},
    "house": {**HOUSE.address(), "ask": "add", "edge": "A-C"},
    "communities": {"edges": "A-B,A-C,A-D,B-C,C-D,E-F,E-G,E-H,F-G,G-H,B-F,D-H", "ask": "heaviest"},
    "resolution": {
        "edges": "A-B,B-C,C-A,D-E,E-F,F-D,G-H,H-I,I-G,J-K,K-L,L-J,C-D,F-G,I-J,L-A",
        "ask": "cut",
    },
    "walkers": {"edges": "A-B,B-C,C-D,D-E,E-F,F-G,G-H,H-A", "ask": "probability", "edge": "A-B"},
    "limits": {"edges": "A-B,B-C,C-A,C-D,D-E,E-F,E-G,E-H", "ask": "heaviest"},
    "belief": {"edges": "A-B,B-C,D-E,E-F,G-H,H-I,A-D,D-G,B-E,E-H,C-F,F-I", "ask": "cut"},
}
