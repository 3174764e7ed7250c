import http.client
import re
import subprocess
import sys

import pytest
from small_job import edit

pytestmark = [pytest.mark.slow, pytest.mark.real_start]


@pytest.fixture
def port(job):
    command = [sys.executable, "-m", "calcdoc", "serve", job, "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
        said = next(line for line in server.stdout if b"http://" in line)
        yield int(re.search(rb"//127\.0\.0\.1:(\d+)/", said)[1])
        server.kill()


def status_of(port, path, host):
    connection = http.client.HTTPConnection("127.0.0.1", port)
    connection.request("GET", path, headers={"Host": host})
    status = connection.getresponse().status
    connection.close()
    return status


def test_serves_only_the_report_and_only_to_its_own_name(port, job):
    own = f"localhost:{port}"
    assert status_of(port, "/", own) == 200
    assert status_of(port, "/", f"elsewhere.example:{port}") == 403
    assert {status_of(port, path, own) for path in ("/wind.py", "/../calcdoc.toml", "/news/")} == {
        404
    }
    assert not (job / "build").exists()


def test_follows_each_save(browser, port, job):
    page = browser.new_page(viewport={"width": 1000, "height": 400})
    page.goto(f"http://127.0.0.1:{port}/", wait_until="load")
    page.evaluate("document.fonts.ready")
    page.evaluate("document.getElementById('equation-2-1').scrollIntoView()")
    top = page.locator("#equation-2-1").bounding_box()["y"]

    edit(job, "section.py", "A = b", "P = 2 * (b + h)\nA = b")
    edit(job, "stress.py", "L = 8", "L = 6")
    page.wait_for_selector(".changed > #input-2-1")
    page.wait_for_function(
        "top => Math.abs(document.getElementById('equation-2-1')"
        ".getBoundingClientRect().top - top) < 2",
        arg=top,
    )
    assert page.locator(".changed > #check-3-1").count() == 0

    page.evaluate("window.isSamePage = true")
    edit(job, "wind.py", "q = 2", "q = 5")
    page.wait_for_selector("body:not([aria-busy]) .changed > #check-3-1.failed")
    assert "1 check fails" in page.inner_text("header")
    assert page.locator(".summary tr.failed").count() == 1
    page.locator("#check-3-1 > .inspect").click()
    assert page.inner_text("#driven_by li") == "Pressure: q = 5"
    assert page.evaluate("window.isSamePage")
    patched = page.inner_text("main")
    page.reload()
    assert page.inner_text("main") == patched

    edit(job, "stress.py", "L = 6 * m", "L = 6 * m + 5")
    page.wait_for_selector("#errors h2")
    for text in (
        "stress.py:7: cannot add a length and a plain number",
        "L = 6 * m + 5",
        "its unit",
    ):
        assert text in page.inner_text("#errors")
    assert page.locator("#equation-2-1").count() == 1

    edit(job, "stress.py", " + 5", "")
    page.wait_for_selector("#errors", state="hidden")
    page.close()


def test_the_panel_and_the_filter_outlast_a_save(browser, port, job):
    page = browser.new_page(viewport={"width": 1400, "height": 800})
    page.goto(f"http://127.0.0.1:{port}/", wait_until="load")
    page.locator("#check-3-1 > .inspect").click()
    page.check("#failures")
    assert not page.is_visible("#check-3-1")

    edit(job, "wind.py", "q = 2", "q = 5")
    page.wait_for_selector("body:not([aria-busy]) .changed > #check-3-1.failed")
    assert page.is_visible("#check-3-1") and not page.is_visible("#check-2-1")
    assert page.is_visible("#panel")
    assert page.inner_text("#driven_by li") == "Pressure: q = 5"
    page.close()
