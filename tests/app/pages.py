"""Running a page without a browser."""

import time

from streamlit.testing.v1 import AppTest

from rnbrw_app.locations import HOME


def opened(page="app.py", **query):
    app = AppTest.from_file(HOME / page, default_timeout=120)
    app.query_params.update(query)
    return app.run()


def held(app, slot):
    return app.session_state["visitor"].held(slot)


def bench(app):
    return held(app, "works").current.bench


def until(app, condition):
    for _ in range(1200):
        if condition():
            return app
        time.sleep(0.05)
        assert not app.run().exception
    raise TimeoutError


def until_compared(app):
    return until(app, lambda: any("What the weights" in x.value for x in app.subheader))


def upload(app, slot, name, text):
    app.segmented_control(key="source").set_value("Upload").run()
    app.file_uploader(key=f"{slot}_widget").set_value((name, text.encode(), "text/plain")).run()
    until(app, lambda: all(job.is_done for x in ("parsed", "uploaded") if (job := held(app, x))))
    return app.run()
