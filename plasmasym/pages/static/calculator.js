// The calculator's form. What is typed lives in the page's address, and the page is drawn from that.
(() => {
  "use strict";
  const { add, onWidth, showCode, showPoint, showSweep, showUntested, written } = plasmasym;
  const FOLDER = new URL("formulas/", document.currentScript.src), POINTS = 201;
  const root = document.querySelector(".calculator"), typed = new URLSearchParams(location.search);
  const part = (name) => root.querySelector(`[data-part="${name}"]`);
  const control = (key) => root.querySelector(`[data-key="${key}"]`);
  const emptied = (name) => (part(name).replaceChildren(), part(name));
  const read = (text, parameter) => plasmasym.read(text, parameter, catalogue.units[parameter.unit]);
  const literal = (x) => (x === Infinity ? "inf" : x && Math.abs(Math.log10(Math.abs(x))) >= 4 ? x.toExponential() : String(x)).replace("+", "");
  const preset = () => catalogue.presets[control("preset").value]?.values ?? {};
  let catalogue, formula;

  // The results at one point, and the assumptions that fail there. All the physics is in the exported functions.
  function evaluate(given) {
    const value = (x) => (typeof x === "number" ? x : (x.numerator * given[x.argument]) / x.denominator);
    const point = Object.fromEntries(formula.arguments.map((key, n) => [formula.takes[n], given[key] ?? value(formula.defaults[key])]));
    const found = formula.run(point);
    const values = formula.gives.length > 1 ? formula.gives.map((key) => found[key]) : [found];
    const failed = formula.tested.filter((_, n) => !formula.conditions[`assumption_${n}_valid`](point));
    const finite = values.every((z) => Number.isFinite(z.re ?? z) && Number.isFinite(z.im ?? 0));
    return { values, failed: failed.length || finite ? failed : [catalogue.finite], point };
  }

  function field(host, key, label, help) {
    const row = add(host, "div", { class: "field" }), id = `calculator-${key}`;
    add(add(row, "label", { for: id }, label), "small", {}, help);
    const plain = { autocomplete: "off", autocapitalize: "off", spellcheck: "false" };
    const input = add(row, "input", { id, type: "text", "data-key": key, "aria-describedby": `${id}-note`, ...plain });
    add(row, "div", { id: `${id}-note`, class: "note", "aria-live": "polite" });
    return input;
  }

  // Says beside a field how it was read, or what is wrong with it.
  function noted(input, { value, fault }, shown = "") {
    input.setAttribute("aria-invalid", Boolean(fault));
    input.nextElementSibling.className = fault ? "note fault" : "note";
    input.nextElementSibling.textContent = fault ?? (value === undefined ? "" : `= ${written(value, 6)} ${shown}`);
    return !fault;
  }

  function example() {
    const texts = catalogue.examples.map((changes) =>
      formula.arguments.map((key) => [key, changes[key] ?? (key in formula.defaults ? "" : catalogue.parameters[key].example)]));
    const numbers = (pairs) => Object.fromEntries(pairs.map(([key, text]) => [key, read(text, catalogue.parameters[key]).value]));
    const failures = texts.map((pairs) => (formula.run ? evaluate(numbers(pairs)).failed.length : 0));
    return Object.fromEntries(texts[failures.indexOf(Math.min(...failures))]);
  }

  function choose(key, options) {
    if (options) control(key).replaceChildren(...options.map((option) => new Option(...option)));
    control(key).value = typed.get(key);
    if (control(key).selectedIndex < 0) control(key).selectedIndex = 0;
  }

  function open() {
    formula = catalogue.formulas[control("formula").value];
    part("description").textContent = formula.description;
    if (formula.kind === "formula" && !formula.run) {
      const script = add(document.head, "script", { charset: "utf-8", src: new URL(`${control("formula").value}.js`, FOLDER) });
      script.onerror = () => (part("notice").textContent = "This formula's script could not be loaded. Try reloading the page.");
      return ["fields", "answer", "plots", "commands", "code"].forEach(emptied);
    }
    const start = example(), fields = emptied("fields"), list = part("assumed").lastChild;
    for (const key of formula.arguments) {
      const { help, shown } = catalogue.parameters[key], input = field(fields, key, shown ? `${key} (${shown})` : key, help);
      input.value = typed.get(key) ?? start[key];
      if (key in formula.defaults) input.placeholder = formula.defaults[key].text ?? literal(formula.defaults[key]);
    }
    list.replaceChildren();
    for (const text of formula.tested) add(list, "li", {}, text);
    part("assumed").hidden = !formula.tested.length;
    if (!formula.arguments.includes(typed.get("sweep") ?? formula.arguments[0])) ["sweep", "from", "to"].forEach((key) => typed.delete(key));
    choose("sweep", formula.arguments.map((key) => [key]));
    for (const key of ["from", "to"]) control(key).value = typed.get(key) ?? "";
    part("sweep").hidden = part("language").hidden = !formula.run;
    update();
  }

  function values() {
    const given = {};
    const good = formula.arguments.map((key) => {
      const parameter = catalogue.parameters[key], text = control(key).value.trim();
      const found = text ? read(text, parameter) : key in formula.defaults ? {} : { fault: `${key} needs a value.` };
      if ("value" in found) given[key] = found.value;
      return noted(control(key), found, parameter.shown);
    });
    return good.every(Boolean) && given;
  }

  // An end that is left empty lies a factor of ten from the argument's value, or at the end of its usual range.
  function sweep(given) {
    const parameter = catalogue.parameters[control("sweep").value], { name, typical } = parameter;
    const value = given[name] ?? formula.defaults[name], spacing = control("spacing_of_points").value;
    const around = value > 0 && typical[0] > 0 && typical[1] > 1000 * typical[0] ? [value / 10, value * 10] : typical;
    const inputs = [control("from"), control("to")];
    const ends = inputs.map((input, n) => read(input.value.trim() || (input.placeholder = literal(+around[n].toPrecision(6))), parameter));
    ends.forEach((end, n) => {
      const bare = inputs[n].value.trim() && end.value && end.unit === "";
      if (end.value === Infinity) end.fault = `a sweep of ${name} needs two finite ends.`;
      else if (bare && ends[1 - n].unit) end.fault = `give a unit at both ends of the sweep of ${name}, or at neither.`;
      else if (spacing === "log" && end.value <= 0) end.fault = "equal ratios need two positive ends.";
      else if (n && !end.fault && end.value === ends[0].value) end.fault = "the two ends must differ.";
    });
    if (!ends.map((end, n) => noted(inputs[n], end, parameter.shown)).every(Boolean)) return;
    const [from, to] = ends.map((end) => end.value), positive = from > 0 && to > 0;
    const log = spacing ? spacing === "log" : positive && Math.abs(Math.log10(to / from)) > 1.5;
    const between = (t) => (log ? from ** (1 - t) * to ** t : from * (1 - t) + to * t);
    const x = Array.from({ length: POINTS }, (_, i) => between(i / (POINTS - 1)));
    return { parameter, x, log, points: x.map((value) => evaluate({ ...given, [name]: value })) };
  }

  // Only numbers that were read go into code, never the text that was typed.
  function code(given, point) {
    const name = control("formula").value, pairs = Object.entries(given).map(([key, x]) => `${key}=${literal(x)}`);
    const words = [name, ...pairs, ...(control("preset").value ? ["--preset", control("preset").value] : [])];
    showCode(part("commands"), "In a terminal, with plasmasym installed", `plasmasym eval ${words.join(" ")}`);
    const call = `ps.${name}(${pairs.join(", ").replaceAll("=inf", '=float("inf")')})`;
    showCode(part("commands"), "In Python, with plasmasym installed", `import plasmasym as ps\n\nprint(${call})`);
    if (!point) return;
    const key = control("language").value, { title, infinity, exponent } = catalogue.languages[key];
    const spelt = (x) => (x === Infinity ? infinity : x.toExponential().replace(/e\+?/, exponent));
    const value = (_, argument) => spelt(point[formula.takes[formula.arguments.indexOf(argument)]]);
    showCode(part("code"), `In ${title}, with only the files below`, formula.code[key].call.replace(/«(\w+)»/g, value));
    for (const [file, text] of Object.entries(formula.code[key].files)) showCode(part("code"), file, text, true);
    showCode(part("code"), "To write these files, and verify them on your machine", `plasmasym export ${name} --lang ${key} --out generated --verify`);
  }

  function update() {
    if (!part("fields").firstChild) return;
    const given = values(), [answer, plots] = ["answer", "plots", "commands", "code"].map(emptied);
    root.found = root.swept = null;
    if (!given) return add(answer, "p", {}, "Mend the marked values to see a result.");
    if (!formula.run) {
      add(answer, "p", {}, "This is solved numerically, so it does not run in a browser. Run the command below.");
      showUntested(answer, formula, preset());
      return code(given);
    }
    showPoint(answer, formula, (root.found = evaluate(given)));
    showUntested(answer, formula, preset());
    if ((root.swept = sweep(given))) showSweep(plots, formula, root.swept, control("show").value === "size");
    code(given, root.found.point);
  }

  function changed({ target }) {
    const key = target.dataset.key;
    part("notice").textContent = "";
    typed.set(key, target.value);
    if (key === "sweep") ["from", "to"].forEach((end) => typed.delete(end));
    if (key === "from" || key === "to") typed.set("sweep", control("sweep").value);
    if (key in preset()) control("preset").value = "";
    if (key === "preset") for (const pair of Object.entries(preset())) typed.set(...pair);
    if (["preset", "formula", "sweep"].includes(key)) open();
    else update();
    remember();
  }

  // The address holds what the form shows, so that it gives the same result to whoever opens it.
  function remember() {
    const shown = [...root.querySelectorAll("[data-key]")].filter((x) => x.value || typed.has(x.dataset.key));
    history.replaceState(null, "", `?${new URLSearchParams(shown.map((x) => [x.dataset.key, x.value]))}${location.hash}`);
  }

  plasmasym.formula = (about, functions, conditions) => {
    Object.assign(catalogue.formulas[about.name], about, { run: functions[about.called], conditions });
    if (control("formula").value !== about.name) return;
    open();
    if (root.touched) remember();
  };

  plasmasym.calculator = (data) => {
    root.catalogue = catalogue = data;
    for (const [kind, label] of [["formula", "Formulas"], ["solver", "Solvers, which need Python"]]) {
      const names = Object.keys(data.formulas).filter((name) => data.formulas[name].kind === kind);
      add(control("formula"), "optgroup", { label }).append(...names.map((name) => new Option(name)));
    }
    for (const [key, { about }] of Object.entries(data.presets)) control("preset").append(new Option(about, key));
    choose("language", Object.entries(data.languages).map(([key, { title }]) => [title, key]));
    ["formula", "preset", "spacing_of_points", "show"].forEach((key) => choose(key));
    for (const [key, text] of Object.entries(preset())) {
      if (!typed.has(key)) typed.set(key, text);
      if (typed.get(key) !== text) control("preset").value = "";
    }
    for (const key of ["from", "to"]) field(part("ends"), key, key, "");
    for (const [key, known] of [["formula", data.formulas], ["preset", data.presets]]) {
      if (!typed.get(key) || Object.hasOwn(known, typed.get(key))) continue;
      part("notice").append(`The address names the ${key} “${typed.get(key).slice(0, 60)}”, which does not exist. `);
    }
    root.addEventListener("input", (event) => ((root.touched = true), changed(event)));
    onWidth(root, update);
    open();
  };
})();
