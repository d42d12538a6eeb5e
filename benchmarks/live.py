"""How long each live figure takes to follow a slider in Chromium, from the input event to the new layout."""

import shutil
import tempfile
from pathlib import Path
from statistics import median
from time import process_time

TARGET = 50  # milliseconds
MOVE = """async (slider) => {
    const times = [], count = Math.round((slider.max - slider.min) / slider.step);
    for (let n = 0; n <= 20; n++) {
        await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
        const start = performance.now();
        slider.value = +slider.min + slider.step * Math.round((count * (n % 2 ? 20 - n / 2 : n / 2)) / 20);
        slider.dispatchEvent(new Event("input", { bubbles: true }));
        document.body.getBoundingClientRect();
        times.push(performance.now() - start);
    }
    return times;
}"""


def main():
    from playwright.sync_api import sync_playwright

    from plasmasym.pages import calculator, live
    from plasmasym.plots.live import names

    if not (chromium := shutil.which("chromium")):
        return print("skipped: chromium is not installed")
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        for part in (live, calculator):
            start = process_time()
            part.write_assets(folder)
            print(f"{part.__name__}.write_assets: {process_time() - start:.1f} CPU s, less if it was cached")
        page = playwright.chromium.launch(executable_path=chromium).new_page(offline=True)
        print(f"{'figure':<20}{'script kB':>10}{'median ms':>11}{'worst ms':>10}{'median / target':>17}")
        for name in names():
            path = Path(folder, f"{name}.html")
            path.write_text(f'<!doctype html><meta charset="utf-8">{live.embed(name, ".")}', "utf-8")
            page.goto(path.as_uri())
            times = [slider.evaluate(MOVE) for slider in page.locator("input").all()]
            usual, worst = max(map(median, times)), max(map(max, times))
            size = Path(folder, "live", "figures", f"{name}.js").stat().st_size / 1000
            print(f"{name:<20}{size:>10.0f}{usual:>11.1f}{worst:>10.1f}{usual / TARGET:>17.2f}", flush=True)
