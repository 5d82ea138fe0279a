"""The main job from an installed copy, outside the checkout. `.ci/run` makes one."""

import os
import subprocess
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.driving import Watched, download, exported, serving, settle, view


@pytest.fixture(
    params=os.environ.get("RNBRW_INSTALLED", "").split(os.pathsep), ids=os.path.basename
)
def command(request):
    if not (environment := request.param):
        pytest.skip("RNBRW_INSTALLED does not name an environment with the package installed")
    return Path(environment, "Scripts" if os.name == "nt" else "bin", "rnbrw")


def test_the_installed_copy_does_the_main_job_in_the_shell_and_the_browser(
    command, browser, tmp_path
):
    def shell(line):
        return subprocess.run(
            [command, *line.split()], cwd=tmp_path, capture_output=True, check=True
        ).stdout

    shell("generate ring-of-cliques -o ring.csv --truth-out truth.csv")
    assert list(command.parents[1].glob("**/rnbrw_core/py.typed"))
    line = [command, "app", "ring.csv", "--truth=truth.csv", "--no-browser", "--port={port}"]
    with serving(line, cwd=tmp_path) as server:
        visitor = Watched(browser, server.url)
        page = visitor.page
        page.goto(server.url)
        expect(page.locator(".rn-verdict")).to_contain_text("helped Louvain")
        view(page, "partitions")
        expect(page.locator("[data-testid=stApp]")).to_have_css("color", "rgb(28, 35, 48)")
        assert download(page, "Weights (CSV)") == shell("weights ring.csv")
        (tmp_path / "from-app.html").write_bytes(download(page, "Report (HTML)"))
        page.get_by_role("link", name="Communities", exact=True).click()
        expect(view(page, "answer")).to_contain_text("30 communities")
        settle(page)
        assert (
            exported(page, "Members (CSV)").count(b"\n")
            == shell("recommend ring.csv").count(b"\n")
            == 151
        )
        for name in ("Learn", "Experiments"):
            page.get_by_role("link", name=name).click()
            expect(page).to_have_title(f"{name} · RNBRW Explorer")
            settle(page)
        visitor.context.close()
        assert not visitor.faults
        assert not server.faults, server.output

    code = "import rnbrw_app; print(rnbrw_app.show('ring.csv').html)"
    python = [command.with_name("python"), "-X", "utf8", "-c", code]
    drawn = subprocess.run(python, cwd=tmp_path, capture_output=True, check=True).stdout
    (picture := tmp_path / "picture.html").write_bytes(drawn)
    reader = Watched(browser, tmp_path.as_uri())
    reader.page.goto(picture.as_uri())
    expect(reader.page.locator(".rn-view[data-drawn]")).to_contain_text("30 communities")
    reader.context.close()
    assert not reader.faults

    shell("compare ring.csv --truth truth.csv -o from-shell.html")
    for report in tmp_path.glob("from-*.html"):  # the server has stopped
        reader = Watched(browser, tmp_path.as_uri())
        reader.page.goto(report.as_uri())
        expect(reader.page.locator(".rn-view[data-drawn]")).to_have_count(7)
        expect(reader.page.locator(".rn-verdict")).to_contain_text("helped Louvain")
        reader.context.close()
        assert not reader.faults
