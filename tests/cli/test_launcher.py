"""What `rnbrw app` asks of Streamlit. No server starts, and nothing is sent anywhere."""

import json
import subprocess
import sys

import pytest

# Streamlit's own start-up runs up to the server, with stubs in place of every way out.
PROGRAM = """
import json, socket, sys
import requests
from streamlit import cli_util, config, net_util
from streamlit.web import bootstrap
from streamlit.web.server import server_util
from rnbrw_app.cli import app, main
from rnbrw_app.server import warm_up

asked, opened = [], []

def refuse(*target, **_):
    asked.append(repr(target))
    raise OSError("stubbed")

def start(*_, **__):
    bootstrap._print_url(False)
    server_util.is_url_from_allowed_origins("http://unknown.invalid")
    opened.append(server_util.get_url(config.get_option("browser.serverAddress")))

requests.get = socket.socket.connect = refuse
bootstrap.run, app.free_port, warm_up.start_warm_up = start, lambda _, port: port, lambda: None
main(sys.argv[1:])
print(json.dumps({"asked": asked, "opened": opened}))
"""


def launched(*flags, cwd):
    command = [sys.executable, "-c", PROGRAM, "app", "--port=8600", *flags]
    *printed, last = subprocess.check_output(command, text=True, cwd=cwd).splitlines()
    return "\n".join(printed), json.loads(last)


def test_serving_a_class_asks_no_other_host_for_our_address(tmp_path):
    assert launched("--host=0.0.0.0", "--no-browser", cwd=tmp_path)[1]["asked"] == []


@pytest.mark.parametrize(("host", "shown"), [("::1", "[::1]"), ("0.0.0.0", "localhost")])
def test_the_address_printed_and_opened_is_a_valid_one(host, shown, tmp_path):
    printed, done = launched(f"--host={host}", cwd=tmp_path)
    assert f"http://{shown}:8600" in printed
    assert done["opened"] == [f"http://{shown}:8600"]
