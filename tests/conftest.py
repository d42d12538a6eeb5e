import os
import random
import shutil

import pytest


def pytest_addoption(parser):
    parser.addoption("--exhaustive", action="store_true", help="try every case where the tests would draw a seeded sample")


@pytest.fixture(scope="session")
def sample(pytestconfig):
    """Takes so many of the items, the same on every run. With --exhaustive it takes them all."""

    def some(items, count, seed):
        items = list(items)
        return items if pytestconfig.getoption("exhaustive") else drawn(items, count, seed)

    return some


def drawn(items, count, seed):
    return random.Random(str(seed)).sample(items, min(count, len(items)))


def require(program):
    """The path of a program. Without it a test is skipped, except in CI, where it fails."""
    path = shutil.which(program)
    if path is None:
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(f"{program} is not installed")
    return path


@pytest.fixture(scope="session", autouse=True)
def _own_cache(tmp_path_factory):
    """No test reads or writes the user's cache."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PLASMASYM_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-quic", "--disable-sync"]
    path = require("chromium")
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=path, args=quiet)
        yield chromium
        chromium.close()
