"""What each live figure weighs, and the CPU time that Chromium's main thread takes to follow a slider and paint."""

import shutil
import tempfile
from pathlib import Path
from statistics import median
from time import process_time

TARGET = 50  # milliseconds
SHARES = (0, 1, 0.25, 0.75, 0.5)  # of a slider's way
MOVE = """async ([place, share]) => {
    const slider = document.querySelectorAll("input")[place];
    slider.value = +slider.min + share * (slider.max - slider.min);
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
}"""


def moves(page, sliders):
    """In milliseconds. The thread's own clock does not count the time that other programs take."""
    tools = page.context.new_cdp_session(page)
    tools.send("Performance.enable", {"timeDomain": "threadTicks"})

    def clock():
        return next(x["value"] for x in tools.send("Performance.getMetrics")["metrics"] if x["name"] == "TaskDuration")

    times, before = [], clock()
    for place in range(sliders):
        for share in SHARES:
            page.evaluate(MOVE, [place, share])
            now = clock()
            times.append(1000 * (now - before))
            before = now
    tools.detach()
    return times


def main():
    from playwright.sync_api import sync_playwright

    from plasmasym.pages import live as pages
    from plasmasym.plots.live import live, names

    if not (chromium := shutil.which("chromium")):
        return print("skipped: chromium is not installed")
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        start = process_time()
        pages.write_assets(folder)
        print(f"writing the scripts: {process_time() - start:.1f} CPU s, less if they were cached")
        shared = sum(x.stat().st_size for x in Path(folder, "live").glob("*.*"))
        page = playwright.chromium.launch(executable_path=chromium).new_page(offline=True)
        print(f"{'figure':<20}{'kB':>6}{'median ms':>11}{'worst ms':>10}{'worst / target':>16}")
        for name in names():
            path = Path(folder, f"{name}.html")
            path.write_text(f'<!doctype html><meta charset="utf-8">{pages.embed(name, ".")}', "utf-8")
            page.goto(path.as_uri())
            times = moves(page, len(live(name).controls))
            size = (shared + Path(folder, "live", "figures", f"{name}.js").stat().st_size) / 1000
            usual, worst = median(times), max(times)
            print(f"{name:<20}{size:>6.0f}{usual:>11.1f}{worst:>10.1f}{worst / TARGET:>16.2f}", flush=True)
