"""Files of an office's mail, whose two columns of numbers tell of different groups."""

from itertools import combinations

PEOPLE = [f"p{k}" for k in range(36)]


def mail(absent=(), columns=("From", "To", "Calls", "Emails")):
    """Emails follow six teams in a row, and calls six that cut across them."""
    lines = [",".join(columns)]
    for a, b in combinations(range(36), 2):
        is_team, is_project = a // 6 == b // 6, a % 6 == b % 6
        row = {"From": PEOPLE[a], "To": PEOPLE[b]}
        row |= {"Emails": 20 + a % 3 if is_team else 1, "Calls": 20 + b % 3 if is_project else 1}
        if (is_team or is_project) and {PEOPLE[a], PEOPLE[b]}.isdisjoint(absent):
            lines.append(",".join(str(row[name]) for name in columns))
    return "\n".join(lines) + "\n"


STAFF = "name,floor,salary\nguest,lobby,0\n" + "".join(
    f"{name},floor {k // 12},{91000 + k}\n" for k, name in enumerate(PEOPLE)
)
TEAMS = "node,group\n" + "".join(f"{name},team {k // 6}\n" for k, name in enumerate(PEOPLE))
