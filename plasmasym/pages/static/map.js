// Draws values over a square: as brightness, or as the field lines of a flux. They are given for one quadrant.
(() => {
  "use strict";
  const { add, written } = plasmasym;
  const BRIGHTNESS = [[0, 0, 4], [29, 17, 71], [81, 18, 124], [131, 38, 129], [183, 55, 121], [231, 82, 99],
    [252, 137, 97], [254, 196, 136], [252, 253, 191]]; // nine stops of Matplotlib's magma
  const SENSES = [[214, 69, 58], [47, 127, 209]]; // of negative and of positive flux

  function bright(value, { low, high }) {
    const place = 7.9999 * Math.max(0, Math.min(1, Math.log(value / low) / Math.log(high / low) || 0));
    const stop = Math.floor(place), [a, b] = [BRIGHTNESS[stop], BRIGHTNESS[stop + 1]], t = place - stop;
    return [a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1]), a[2] + t * (b[2] - a[2]), 255];
  }

  function paint(canvas, values, count, colour) {
    canvas.width = canvas.height = 2 * count;
    const image = new ImageData(2 * count, 2 * count), pixels = new Uint32Array(image.data.buffer);
    for (let row = 0; row < count; row++) {
      const below = 2 * count * (count + row) + count, above = 2 * count * (count - 1 - row) + count;
      for (let i = 0; i < count; i++) {
        image.data.set(colour(values[row * count + i]), 4 * (below + i));
        pixels[below - 1 - i] = pixels[above + i] = pixels[above - 1 - i] = pixels[below + i];
      }
    }
    canvas.getContext("2d").putImageData(image, 0, 0);
  }

  // Marching squares: in each cell, join the places where a level crosses its sides.
  function fieldLines(svg, values, count, spacing, size) {
    const lines = ["", ""], cell = size / 2 / count;
    const at = (i, row) => values[Math.max(row, 0) * count + Math.max(i, 0)] / spacing - 0.5;
    const spot = (i, row) => `${(cell * (i + 0.5)).toFixed(1)} ${(cell * (row + 0.5)).toFixed(1)}`;
    for (let row = -1; row < count - 1; row++) {
      for (let i = -1; i < count - 1; i++) {
        const corners = [at(i, row), at(i + 1, row), at(i + 1, row + 1), at(i, row + 1)];
        const last = Math.min(9, Math.max(...corners));
        for (let level = Math.max(-10, Math.ceil(Math.min(...corners))); level <= last; level++) {
          let crossed = 0;
          for (let side = 0; side < 4; side++) {
            const from = corners[side], to = corners[(side + 1) % 4], t = (level - from) / (to - from);
            if (from > level === to > level) continue;
            lines[+(level >= 0)] += "ML"[crossed++ % 2] + spot(i + [t, 1, 1 - t, 0][side], row + [0, t, 1, 1 - t][side]);
          }
        }
      }
    }
    const draw = (d, sense, x, y) =>
      add(svg, "path", { class: "line", stroke: `rgb(${SENSES[sense]})`, d, transform: `translate(${size / 2} ${size / 2}) scale(${x} ${y})` });
    for (const x of [1, -1]) {
      for (const y of [1, -1]) lines.forEach((d, sense) => draw(d, sense, x, y));
      // On the equator, the field points up where the flux grows outwards.
      for (let i = 0; i < count - 1; i++) {
        const from = at(i, 0), to = at(i + 1, 0), up = Math.sign(to - from);
        for (const level of [-2, 1].filter((level) => from > level !== to > level)) {
          draw(`M${spot(i + (level - from) / (to - from), -0.5)}m-4 3l4 -7l4 7`, +(level > 0), x, up);
        }
      }
    }
  }

  plasmasym.drawMap = ({ values, spacing, scale }, host, canvas, svg, size) => {
    const count = Math.round(Math.sqrt(values.length));
    if (spacing) {
      paint(canvas, values, count, (flux) => [...SENSES[+(flux > 0)], 15 * Math.min(10, Math.abs(flux / spacing))]);
      fieldLines(svg, values, count, spacing, size);
    } else {
      paint(canvas, values, count, (value) => bright(value, scale));
      const key = add(add(host, "div", { class: "legend" }), "span", {}, `${scale.label}: ${written(scale.low)}`);
      add(key, "i", { style: `background: linear-gradient(90deg, ${BRIGHTNESS.map((stop) => `rgb(${stop})`)})` });
      key.append(`${written(scale.high)} (log)`);
    }
  };
})();
