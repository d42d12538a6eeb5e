// What the calculator shows: a point's results, the plots of a sweep, and code. Text is only ever set as text.
(() => {
  "use strict";
  const { add, plot, written } = plasmasym;
  const DIGITS = 6;
  const labelled = (name, unit) => (unit ? `${name} (${unit})` : name);

  function number(z) {
    const part = (x) => written(x, DIGITS, [-3, 5]);
    if (typeof z === "number") return part(z);
    if (Number.isNaN(z.re) || Number.isNaN(z.im)) return part(NaN);
    return z.im ? `${part(z.re)} ${z.im < 0 ? "−" : "+"} ${part(Math.abs(z.im))} i` : part(z.re);
  }

  function failures(host, heading, sentences) {
    const box = add(host, "div", { class: "fails" }, heading), list = add(box, "ul");
    for (const sentence of sentences) add(list, "li", {}, sentence);
  }

  function showPoint(host, formula, { values, failed }) {
    formula.results.forEach(({ name, unit }, n) => {
      const line = add(host, "p", { class: "result" }, `${name} = `), shown = number(values[n]);
      add(line, "strong", {}, shown === "undefined" ? shown : `${shown.endsWith("i") && unit ? `(${shown})` : shown} ${unit}`.trim());
    });
    if (failed.length) failures(host, "Do not rely on this. The formula assumes what fails here:", failed);
    else add(host, "p", {}, "Every assumption that these values can test holds.");
  }

  // A formula cannot test what it is not told, though a preset may know it.
  function showUntested(host, formula, preset) {
    const unused = Object.entries(preset).filter(([key]) => !formula.arguments.includes(key));
    if (!formula.untested.length) return;
    add(host, "p", {}, `It is for you to check that ${formula.untested.join("; ")}.`);
    if (!unused.length) return;
    const heading = "It leaves out these values of the preset. The terminal command below warns where it finds that they matter:";
    failures(host, heading, unused.map((pair) => pair.join(" = ")));
  }

  function showSweep(host, formula, { parameter, x, log, points }, size) {
    formula.results.forEach(({ name, unit }, n) => {
      const values = points.map((point) => point.values[n]), isComplex = typeof values[0] !== "number";
      const parts = size ? { size: values.map((z) => Math.hypot(z.re ?? z, z.im ?? 0)) }
        : isComplex ? { "real part": values.map((z) => z.re), "imaginary part": values.map((z) => z.im) }
        : { value: values };
      const curves = Object.entries(parts).flatMap(([part, y], colour) => [
        { name: part, x, y: y.map((value, i) => (points[i].failed.length ? NaN : value)), style: "solid", colour },
        { name: "_", x, y, style: "dotted", colour },
      ]);
      const finite = Object.values(parts).flat().filter(Number.isFinite), least = Math.min(...finite);
      const wide = !isComplex && least > 0 && least < Math.max(...finite) / 1000;
      const axes = { x: { label: labelled(parameter.name, parameter.shown), log }, y: { label: labelled(name, unit), log: size || wide } };
      const label = `A plot of ${name} against ${parameter.name}`;
      plot(add(host, "div", { class: "panel", role: "img", "aria-label": label }), { ...axes, curves });
    });
    const failed = points.flatMap((point) => point.failed);
    const counted = [...new Set(failed)].map((text) => `${text} (at ${failed.filter((x) => x === text).length} of ${x.length} points)`);
    if (failed.length) failures(host, "A curve is dotted where one of these fails:", counted);
  }

  function showCode(host, title, text, folded = false) {
    const box = add(host, "details", folded ? {} : { open: "" });
    add(box, "summary", {}, title);
    const button = add(box, "button", { type: "button", "aria-label": `Copy: ${title}` }, "Copy");
    const code = add(box, "pre", { tabindex: 0 }, text);
    button.onclick = async () => {
      getSelection().selectAllChildren(code); // the clipboard is closed to a page served over plain HTTP
      const copied = await navigator.clipboard?.writeText(text).then(() => true, () => false);
      button.textContent = copied || document.execCommand("copy") ? "Copied" : "Selected: press Ctrl+C";
    };
  }

  Object.assign(plasmasym, { showPoint, showUntested, showSweep, showCode });
})();
