addEventListener("DOMContentLoaded", () => {
  // These are for maths.js to mark, if they turn out too wide.
  for (const box of document.querySelectorAll("article :is(.table-wrapper, .text_html, pre, p:has(math))"))
    if (!box.closest(".errata, td, th")) box.classList.add("may-scroll");

  document.querySelector(".all-code")?.addEventListener("change", (event) => {
    for (const code of document.querySelectorAll(".cell details.hide")) code.open = event.target.checked;
  });
});
