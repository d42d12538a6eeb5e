// Runs the steps of a live figure when a slider moves. The physics is all in the exported functions and the grids.
(() => {
  "use strict";
  const { add, plot, onWidth } = plasmasym;
  const numbers = (array) => array.filter((x) => !Number.isNaN(x)).sort();

  // Each kind takes a step's inputs as arrays, and gives one array for each name that the step writes.
  const KINDS = {
    ramp({ shape: [count, each, times] }) {
      return [Float64Array.from({ length: count * each * times }, (_, i) => (Math.floor(i / each) % count) / (count - 1))];
    },
    peak: (step, { of }) => [Float64Array.of(numbers(of).at(-1))],
    median(step, { of }) {
      const sorted = numbers(of), middle = (sorted.length - 1) / 2;
      return [Float64Array.of((sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2)];
    },
    solved({ rows, grids }, inputs, { controls }) {
      let row = 0;
      for (const key in inputs) row = row * controls[key].length + controls[key].findIndex(([x]) => x === inputs[key][0]);
      return grids.map((grid) => {
        grid.bytes ??= new DataView(Uint8Array.from(atob(grid.numbers), (letter) => letter.charCodeAt(0)).buffer);
        return Float64Array.from(grid.columns, (i) => grid.scale * grid.bytes.getFloat32(4 * (rows[row] * grid.width + i), true));
      });
    },
    formula({ name, results, outputs }, inputs, figure, functions) {
      const keys = Object.keys(inputs), length = Math.max(1, ...keys.map((key) => inputs[key].length));
      const point = Object.fromEntries(keys.map((key) => [key, inputs[key][0]]));
      const varying = keys.filter((key) => inputs[key].length > 1), exported = functions[name];
      const found = outputs.map((parts) => parts.map(() => new Float64Array(length)));
      for (let i = 0; i < length; i++) {
        for (const key of varying) point[key] = inputs[key][i];
        const all = exported(point);
        for (let n = 0; n < found.length; n++) {
          const value = found.length > 1 ? all[results[n]] : all;
          found[n][0][i] = value.re ?? value;
          if (found[n][1]) found[n][1][i] = value.im ?? 0;
        }
      }
      return found.flat();
    },
  };

  function start(element, figure, functions) {
    const known = {}, values = (x) => (typeof x === "string" ? known[x] : Float64Array.of(x));
    const hosts = figure.panels.map(() => add(element.querySelector(".panels"), "div", { class: "panel" }));
    const draw = () => element.panels.forEach((panel, n) => plot(hosts[n], panel));

    function update() {
      const changed = new Set();
      for (const slider of element.querySelectorAll("input")) {
        const [value, readout] = figure.controls[slider.name][Math.round((slider.value - slider.min) / slider.step)];
        slider.setAttribute("aria-valuetext", (slider.nextElementSibling.textContent = readout));
        if (known[slider.name]?.[0] !== value) changed.add(slider.name);
        known[slider.name] = Float64Array.of(value);
      }
      for (const step of figure.steps) {
        const written = step.outputs.flat();
        if (written[0] in known && !Object.values(step.inputs).some((x) => changed.has(x))) continue;
        const inputs = Object.fromEntries(Object.entries(step.inputs).map(([key, x]) => [key, values(x)]));
        KINDS[step.kind](step, inputs, figure, functions).forEach((array, n) => (known[written[n]] = array));
        written.forEach((name) => changed.add(name));
      }
      element.panels = figure.panels.map((panel) => ({
        ...panel,
        curves: panel.curves.map((curve) => ({ ...curve, x: values(curve.x), y: values(curve.y) })),
        map: panel.map && { ...panel.map, values: values(panel.map.values) },
      }));
      draw();
    }

    element.addEventListener("input", update);
    update();
    onWidth(element, draw);
  }

  plasmasym.live = (figure, functions) => {
    for (const element of document.querySelectorAll(`[data-live="${figure.name}"]`)) {
      if (!element.panels) start(element, figure, functions);
    }
  };
})();
