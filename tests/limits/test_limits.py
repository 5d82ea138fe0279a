import json
import re
import subprocess
import sys
from pathlib import Path

import pytest

from tests.limits.steps import STEPS


@pytest.fixture(scope="module")
def outcomes():
    if sys.platform != "linux":
        pytest.skip("the caps on memory and time are those of Linux")
    line = [sys.executable, "-m", "tests.limits.steps"]
    ran = subprocess.run(line, cwd=Path(__file__).parents[2], stdout=subprocess.PIPE, check=True)
    return json.loads(ran.stdout)


@pytest.mark.parametrize("limit", STEPS)
def test_a_step_past_a_limit_is_refused_with_the_limit_named(outcomes, limit):
    assert re.match(f"InputError: .*({STEPS[limit][1]})", outcomes[limit])
