// Lays a lecture out for paper, or cuts it into slides. Both measure what they set, so that nothing is clipped.
const main = document.querySelector("main");
const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
const overflows = (box) => box.scrollWidth > box.clientWidth + 1;
const isCramped = (body) => body.querySelector(".live-figure, pre, table") || [...body.querySelectorAll(".maths, p")].some(overflows);

/** The start of each thing that is too big for its place. */
function clipped() {
  const boxes = [...main.querySelectorAll("div, p, pre, li")].filter((box) => box.clientWidth && overflows(box));
  boxes.push(...[...main.querySelectorAll(".slide")].filter((slide) => slide.scrollHeight > slide.clientHeight));
  return boxes.map((box) => box.textContent.trim().slice(0, 60));
}

function shrink(box, isTooBig) {
  for (let size = 0.96; size > 0.25 && isTooBig(); size -= 0.04) box.style.zoom = size;
}

function fitWidths() {
  const boxes = [...main.querySelectorAll(".maths, .table-wrapper, .text_html, p")].filter(overflows);
  for (const box of boxes.reverse()) shrink(box, () => overflows(box));
}

/** An equation displayed in mid-paragraph ends that paragraph, and leaves the words after it in none. */
function gatherLooseWords(parent) {
  let paragraph;
  for (const node of [...parent.childNodes]) {
    const isLoose = node instanceof Text || node.matches?.("a, code, em, strong, sub, sup, span, math");
    if (!isLoose) paragraph = null;
    else if (paragraph) paragraph.append(node);
    else node.before((paragraph = make("p"))), paragraph.append(node);
  }
}

function* blocksOf(parent) {
  gatherLooseWords(parent);
  for (const block of [...parent.children]) {
    if (block.matches(".tag_ticks:not(.tag_show-code), .tag_still")) continue;
    if (block.matches("section, .cell, .cell_output")) yield* blocksOf(block);
    else if (block.matches("img")) yield wrapped(block);
    else if (block.textContent.trim() || block.querySelector("img")) yield block;
  }
}

function wrapped(image) {
  const box = make("div", { className: "picture" });
  box.append(image);
  return box;
}

/** Runs of blocks that belong on one slide: an equation stays with the words that lead to it. */
function runsOf(blocks) {
  const runs = [];
  for (const block of blocks) {
    const last = runs.at(-1)?.at(-1), isHeading = (x) => x.matches("h1, h2, h3");
    const follows = block.matches(".math-wrapper, .maths, ul, ol, .output") || /^\s*[a-z]/u.test(block.textContent);
    if (last && follows && !isHeading(last) && !isHeading(block)) runs.at(-1).push(block);
    else runs.push([block]);
  }
  return runs;
}

/** A picture stays with its words if it can: a little smaller if it is wide, and otherwise beside them. */
function fits(body, isTooTall) {
  const [picture, another] = body.querySelectorAll(".picture img");
  if (body.matches(".beside")) return !another && !isTooTall() && !isCramped(body);
  if (!isTooTall()) return true;
  if (!picture || another) return false;
  if (picture.naturalWidth < 1.9 * picture.naturalHeight) {
    body.classList.add("beside");
    if (fits(body, isTooTall)) return true;
    body.classList.remove("beside");
  }
  const before = picture.style.maxHeight;
  for (const height of [420, 360]) {
    picture.style.maxHeight = `${height}px`;
    if (!isTooTall()) return true;
  }
  picture.style.maxHeight = before;
  return false;
}

function cutIntoSlides() {
  const BOTTOM = 670; // of the 720 pixels
  const runs = runsOf([...blocksOf(main)]);
  let heading, slide, body;
  const isTooTall = () => body.getBoundingClientRect().bottom - slide.getBoundingClientRect().top > BOTTOM;
  function begin() {
    if (body && !body.children.length) slide.remove();
    [slide, body] = [make("section", { className: "slide" }), make("div")];
    slide.append(heading.cloneNode(true), body);
    main.append(slide);
  }
  function place(run) {
    body.append(...run);
    if (fits(body, isTooTall)) return;
    if (body.children.length > run.length) return begin(), place(run);
    if (run.length > 1) return run.forEach((block) => block.remove()), run.forEach((block) => place([block]));
    shrink(run[0], isTooTall);
  }
  main.replaceChildren();
  for (const run of runs) {
    if (run[0].matches("h1, h2, h3")) (heading = run[0]), begin();
    else place(run);
  }
}

function present() {
  const slides = [...main.children], count = make("span");
  const current = () => Math.min(Math.max(parseInt(location.hash.slice(1)) || 1, 1), slides.length);
  const go = (number) => location.replace(`#${Math.min(Math.max(number, 1), slides.length)}`);
  const button = (textContent, ariaLabel, step) => make("button", { textContent, ariaLabel, onclick: () => go(current() + step) });
  function show() {
    slides.forEach((slide, place) => slide.classList.toggle("current", place + 1 === current()));
    count.textContent = `${current()} / ${slides.length}`;
    document.documentElement.style.setProperty("--scale", Math.min(innerWidth / 1280, innerHeight / 720));
  }
  const bar = make("nav"), back = make("a", { href: document.body.dataset.lecture, textContent: "Back to the lecture" });
  bar.append(back, button("←", "Previous slide", -1), count, button("→", "Next slide", 1));
  document.body.append(bar);
  const steps = { ArrowRight: 1, ArrowDown: 1, PageDown: 1, " ": 1, ArrowLeft: -1, ArrowUp: -1, PageUp: -1, Home: -Infinity, End: Infinity };
  addEventListener("keydown", (event) => {
    if (!(event.key in steps) || event.target.matches("input") || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    go(current() + steps[event.key]);
  });
  addEventListener("hashchange", show);
  addEventListener("resize", show);
  show();
}

addEventListener("load", async () => {
  main.getBoundingClientRect(); // this asks for the fonts
  await document.fonts.ready;
  const isSlides = document.documentElement.matches(".slides");
  if (isSlides) cutIntoSlides();
  fitWidths();
  if (isSlides) present();
  document.documentElement.classList.add("ready");
});
