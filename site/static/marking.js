// Marks a numerical answer as plasmasym/course/numbers.py does, and a test holds the two together. The calculator's
// reader reads each real number. What it cannot read is never marked wrong.
(() => {
  const OPENINGS = { right: "Right", wrong: "Not yet", unreadable: "This page could not read that", unanswered: "Not answered yet" };
  const REAL = String.raw`[\d.,]*\d(?:[eE][-+]?\d+)?`;
  const IMAGINARY = String.raw`(?:[ij] ?(${REAL})|(${REAL}) ?[ij](?![a-np-zA-Z]))`;
  const COMPLEX = new RegExp(String.raw`^(\()?(?:([-+]?${REAL}) ?(ohm)? ?(?=[-+]))?([-+]?) ?${IMAGINARY}(\))?(?: ?(\p{L}.*))?$`, "u");

  /** Gives {value: [re, im]} in SI, or {fault}. */
  function read(typed, { unit, shown, units, labels }) {
    const sides = typed.split(/[=≈]/).map((side) => side.trim());
    if (sides.length > 2 || (sides.length === 2 && !labels.includes(sides[0]))) return { fault: "give the value alone, with no name before it" };
    const text = sides.at(-1).replace(/[−–]/g, "-").replace(/\s+/g, " ").replace(/[\u03a9\u2126]|(?:Ohm|OHM|ohm)[sS]?\b/g, "ohm").replace(/\.$/, "");
    const [found, open, real = "0", ownUnit, sign, before, after, close, common = ""] = text.match(COMPLEX) ?? [];
    const isComplex = found && !open === !close && (!ownUnit || (ownUnit === common && !open));
    const parts = isComplex ? [`${real} ${common}`, `${sign}${before ?? after} ${common}`] : [text];
    const values = parts.map((part) => plasmasym.read(part, { name: "the answer", unit, shown, named: [] }, units));
    return values.find((part) => part.fault) ?? { value: [values[0].value, values[1]?.value ?? 0] };
  }

  const size = ([re, im]) => Math.hypot(re, im);
  const gap = (a, b) => size([a[0] - b[0], a[1] - b[1]]);
  const times = ([re, im], factor) => [re * factor, im * factor];

  function hint(value, { right, tolerance, slips, factors }) {
    const allowed = tolerance * size(right), near = (other) => gap(other, right) <= allowed;
    const slip = slips.find(([slip]) => gap(value, slip) <= tolerance * Math.max(size(value), size(slip)));
    if (slip) return slip[1];
    if (!(size(value) && size(right))) return "think again about whether it vanishes";
    if (near([value[0], -value[1]])) return "check the sign of the imaginary part: the time factor is exp(+iωt)";
    if (near(times(value, -1))) return "check the sign";
    const stray = factors.find(([factor]) => near(times(value, factor)) || near(times(value, 1 / factor)));
    if (stray) return stray[1];
    const decades = Math.round(Math.log10(size(right)) - Math.log10(size(value)));
    if (decades && Math.abs(decades) < 100 && near(times(value, 10 ** decades))) return "the digits are right, so check the units and their prefixes";
    if (Math.abs(size(value) - size(right)) <= allowed) return "the size is right, but the phase is not";
    if (gap(value, right) <= 5 * allowed) return "it is close, so keep more digits on the way, and look for a small term";
    return `it is too ${size(value) > size(right) ? "large" : "small"}`;
  }

  function mark(typed, marking) {
    if (!typed.trim()) return ["unanswered", ""];
    const { value, fault } = read(typed, marking);
    if (fault) return ["unreadable", fault];
    return gap(value, marking.right) <= marking.tolerance * size(marking.right) ? ["right", ""] : ["wrong", hint(value, marking)];
  }

  for (const form of document.querySelectorAll("form.answer")) {
    const [field, , output] = form.elements, marking = JSON.parse(form.dataset.marking);
    field.oninput = () => (output.value = "");
    form.onsubmit = (event) => {
      event.preventDefault();
      const [verdict, words] = mark(field.value, marking);
      output.dataset.verdict = verdict;
      output.value = OPENINGS[verdict] + (words ? `: ${words.replace(/\.+$/, "")}.` : ".");
    };
  }
})();
