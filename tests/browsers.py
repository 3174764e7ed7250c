"""One small way to work a page, in Chromium and in Firefox.

Playwright drives only its own build of Firefox, so the system's is driven through Marionette.
"""

import shutil
import socket
import sys
import time
import warnings
from contextlib import contextmanager

import pytest

WIDTH, HEIGHT = 1400, 800
_PATIENCE = 20  # seconds


class Tab:
    def text(self, selector):
        return self.texts(selector)[0]

    def texts(self, selector):
        """Of those that are shown."""
        script = """selector => [...document.querySelectorAll(selector)]
            .filter(element => element.checkVisibility()).map(element => element.innerText)"""
        return [" ".join(text.split()) for text in self.run(script, selector)]

    def ids(self, selector):
        script = """selector => [...document.querySelectorAll(selector)]
            .filter(element => element.checkVisibility()).map(element => element.id)"""
        return self.run(script, selector)

    def box(self, selector):
        return self.run("s => document.querySelector(s).getBoundingClientRect().toJSON()", selector)

    def row(self, key):
        """The selector of the row with this key."""
        found = self.run("key => idOf(key) ?? null", key)
        assert found, key
        return f"#{found}"

    def inspect(self, key):
        self.click(f"{self.row(key)} .inspect")

    def is_checked(self, selector):
        return self.run("selector => document.querySelector(selector).checked", selector)

    def wait_for(self, script):
        _wait_until(lambda: self.run(f"() => Boolean({script})"), script)


def _wait_until(test, what):
    end = time.monotonic() + _PATIENCE
    while not test():
        assert time.monotonic() < end, what
        time.sleep(0.05)


class ChromiumTab(Tab):
    def __init__(self, context, url, faults):
        self._page = context.new_page()
        self._page.on("pageerror", faults.append)
        self._page.goto(url)

    def run(self, script, argument=None):
        return self._page.evaluate(script, argument)

    def click(self, selector):
        self._page.locator(selector).first.click()

    def fill(self, selector, text):
        self._page.locator(selector).first.fill(text)

    def save(self, path):
        with self._page.expect_download() as download:
            self.click("#save")
        download.value.save_as(path)
        return path


@contextmanager
def chromium_tabs(browser):
    faults = []
    with browser.new_context(viewport={"width": WIDTH, "height": HEIGHT}) as context:
        yield lambda path: ChromiumTab(context, path.as_uri(), faults)
    assert not faults, [fault.stack for fault in faults]


class FirefoxTab(Tab):
    def __init__(self, driver, downloads, url):
        self._driver, self._downloads = driver, downloads
        self._handle = driver.open("tab")["handle"]
        self._focused().navigate(url)

    def _focused(self):
        self._driver.switch_to_window(self._handle)
        return self._driver

    def run(self, script, argument=None):
        # The page's own names are seen only by its own scripts.
        call = """const script = document.createElement("script");
            script.textContent = `window.underTest = ${arguments[0]}`;
            document.head.append(script);
            return window.underTest(arguments[1]);"""
        return self._focused().execute_script(call, [script, argument], sandbox=None)

    def _element(self, selector):
        self.run("s => document.querySelector(s).scrollIntoView({block: 'nearest'})", selector)
        return self._driver.find_element("css selector", selector)

    def click(self, selector):
        self._element(selector).click()

    def fill(self, selector, text):
        field = self._element(selector)
        field.clear()
        field.send_keys(text or " \ue003")  # a space and Backspace, as clearing sends no event

    def save(self, path):
        saved = self._downloads / "review.json"
        self.click("#save")
        _wait_until(lambda: saved.exists() and saved.stat().st_size, "the download")
        return shutil.move(saved, path)


@contextmanager
def firefox(folder):
    program = shutil.which("firefox-esr") or shutil.which("firefox")
    if not program:
        pytest.skip("no Firefox on the PATH")
    if sys.platform == "darwin":
        pytest.skip("Marionette is not installed on macOS")
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    (downloads := folder / "downloads").mkdir()
    preferences = {"browser.download.folderList": 2, "browser.download.dir": str(downloads)}
    preferences |= {"browser.download.alwaysOpenPanel": False}
    with warnings.catch_warnings(action="ignore"):  # it leaves files open
        from marionette_driver.marionette import Marionette

        driver = Marionette(
            bin=program,
            app="fxdesktop",
            port=port,
            headless=True,
            prefs=preferences,
            workspace=str(folder),
            gecko_log=str(folder / "firefox.log"),
        )
        driver.start_session()
    driver.set_window_rect(width=WIDTH, height=HEIGHT)
    yield driver, downloads
    with warnings.catch_warnings(action="ignore"):
        driver.quit()
        driver.cleanup()


@contextmanager
def firefox_tabs(driver, downloads):
    first = driver.window_handles[0]
    yield lambda path: FirefoxTab(driver, downloads, path.as_uri())
    for handle in set(driver.window_handles) - {first}:
        driver.switch_to_window(handle)
        driver.close()
    driver.switch_to_window(first)
