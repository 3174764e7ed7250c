import os
import shutil
import subprocess
import sys
from contextlib import closing
from types import SimpleNamespace

import browsers
import pytest
import small_job
from building import build_files
from forked_workers import Template
from hypothesis import HealthCheck, Phase, settings

from calcdoc.capture.worker import process

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=[*HealthCheck],
    phases=[Phase.explicit, Phase.generate],  # each example is a build, too slow to shrink
)
settings.load_profile("seeded")
# A fault in calcdoc itself must fail the test, not become a polite message.
os.environ["CALCDOC_DEBUG"] = "1"


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item, call):
    report = yield
    if report.skipped and os.environ.get("CALCDOC_NO_SKIPS"):
        report.outcome = "failed"
    return report


@pytest.fixture(scope="session")
def template_worker():
    with closing(Template(os.environ | process._ENVIRONMENT)) as template:
        yield template


@pytest.fixture(autouse=True)
def quick_workers(request):
    with pytest.MonkeyPatch.context() as patch:
        if sys.platform == "linux" and not request.node.get_closest_marker("real_start"):
            start = request.getfixturevalue("template_worker").start
            patch.setattr(process, "subprocess", SimpleNamespace(Popen=start, PIPE=subprocess.PIPE))
        yield


@pytest.fixture
def build(tmp_path):
    """Builds a sheet, with all of calcdoc's names imported on its first two lines."""
    return lambda *args, **options: build_files(tmp_path, *args, **options)


@pytest.fixture(scope="session")
def browser():
    names = ("chromium", "chromium-browser", "google-chrome", "chrome", "msedge")
    program = next(filter(None, map(shutil.which, names)), None)
    if not program:
        pytest.skip("no Chromium on the PATH")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=program)
        yield chromium
        chromium.close()


@pytest.fixture(scope="session")
def firefox(tmp_path_factory):
    with browsers.firefox(tmp_path_factory.mktemp("firefox")) as started:
        yield started


@pytest.fixture(params=["chromium", "firefox"])
def open_tab(request):
    """Opens a file in a new tab. A test that asks for it runs in each browser."""
    if request.param == "firefox":
        tabs = browsers.firefox_tabs(*request.getfixturevalue("firefox"))
    else:
        tabs = browsers.chromium_tabs(request.getfixturevalue("browser"))
    with tabs as opener:
        yield opener


@pytest.fixture
def job(tmp_path):
    return small_job.make(tmp_path / "job")
