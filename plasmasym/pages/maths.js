// Shrinks an equation that is a little too wide. Whatever still does not fit is marked as scrolling.
(() => {
  const SMALLEST = 0.65;
  const overflows = (box) => box.clientWidth > 0 && box.scrollWidth > box.clientWidth + 1;
  const fade = (box) => box.classList.toggle("more", box.scrollLeft + box.clientWidth < box.scrollWidth - 2);

  function fit(root) {
    const boxes = [...root.querySelectorAll(".maths, .may-scroll")].filter((box) => !box.closest("details:not([open])"));
    root.querySelectorAll(".scroll-note").forEach((note) => note.remove());
    for (const box of boxes) {
      box.style.fontSize = "";
      box.classList.remove("scrolls", "more");
    }
    // Everything is measured before anything is changed, so that the page is laid out only a few times.
    const wide = boxes.filter(overflows).map((box) => [box, (box.clientWidth - 8) / box.scrollWidth]);
    for (const [box, ratio] of wide) if (box.matches(".maths")) box.style.fontSize = `${Math.max(ratio, SMALLEST)}em`;
    for (const [box] of wide.filter(([box]) => overflows(box))) {
      box.classList.add("scrolls", "more");
      box.tabIndex = 0;
      box.onscroll = () => fade(box);
      box.insertAdjacentHTML("afterend", '<span class="scroll-note">scroll sideways for the rest →</span>');
    }
  }

  let width = innerWidth;
  addEventListener("DOMContentLoaded", () => fit(document));
  document.fonts.addEventListener("loadingdone", () => fit(document));
  addEventListener("toggle", (event) => fit(event.target), true);
  addEventListener("change", (event) => event.target.name === "only" && fit(document));
  addEventListener("resize", () => innerWidth !== width && ((width = innerWidth), fit(document)));
})();
