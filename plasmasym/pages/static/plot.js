// Draws a panel of curves as SVG. Its colours are in live.css, so that it follows the page's theme.
(() => {
  "use strict";
  const plasmasym = (window.plasmasym ??= {});

  function add(parent, tag, attributes = {}, text = "") {
    const drawn = tag === "svg" || parent instanceof SVGElement;
    const made = drawn ? document.createElementNS("http://www.w3.org/2000/svg", tag) : document.createElement(tag);
    for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, value);
    made.textContent = text;
    return parent.appendChild(made);
  }

  // 2.5×10⁻⁷, or a plain number where that is as short.
  function written(x, digits = 12, plain = [-3, 4]) {
    if (!Number.isFinite(x)) return Number.isNaN(x) ? "undefined" : x > 0 ? "∞" : "−∞";
    const [mantissa, power] = x.toExponential(digits - 1).split("e").map(Number);
    if (power >= plain[0] && power <= plain[1]) return String(Number(x.toPrecision(digits))).replace("-", "−");
    const raised = [...String(power)].map((digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit] ?? "⁻").join("");
    return `${mantissa}×10${raised}`.replace("-", "−").replace(/^(−?)1×/, "$1");
  }

  // An axis with both its ends, its ticks, and the share of its length at which a value lies.
  function scaled(axis, arrays, room, margin) {
    const [forth, back] = axis.log ? [Math.log10, (x) => 10 ** x] : [(x) => x, (x) => x];
    let low = Infinity, high = -Infinity;
    for (const array of arrays) {
      for (const x of array) if (Number.isFinite(forth(x))) (low = Math.min(low, forth(x))), (high = Math.max(high, forth(x)));
    }
    if (low > high) [low, high] = [0, 1];
    const spare = high - low > 1e-9 * Math.abs(high) ? margin * (high - low) : Math.abs(high) / 10 || 1;
    [low, high] = [axis.low == null ? low - spare : forth(axis.low), axis.high == null ? high + spare : forth(axis.high)];
    const decades = axis.log && high - low >= 1.5, [from, to] = decades ? [low, high] : [back(low), back(high)];
    const rough = (to - from) / Math.max(2, room), unit = 10 ** Math.floor(Math.log10(rough));
    const step = decades ? Math.ceil(rough) : unit * [1, 2, 5, 10].find((n) => n * unit >= rough * 0.999);
    const ticks = [];
    for (let n = Math.ceil(from / step - 1e-9); n <= to / step + 1e-9 && ticks.length < 30; n++) {
      const value = decades ? back(n * step) : n * step;
      ticks.push([value, written(value, 12, decades ? [-1, 2] : undefined)]);
    }
    if (decades && 2.5 * (high - low) <= room) {
      const between = [back(Math.floor(low)), ...ticks.map(([x]) => x)].flatMap((x) => [2 * x, 5 * x]);
      for (const x of new Set(between)) if (forth(x) >= low && forth(x) <= high) ticks.push([x, written(x, 12, [-1, 2])]);
    }
    return { ticks, share: (x) => (forth(x) - low) / (high - low) };
  }

  // The line breaks where a point is missing.
  function outline(points) {
    const near = (x) => Math.max(-1e5, Math.min(1e5, x)).toFixed(1);
    const there = (point) => point && Number.isFinite(point[0] + point[1]);
    return points.map((p, i) => (there(p) ? `${there(points[i - 1]) ? "L" : "M"}${near(p[0])} ${near(p[1])}` : "")).join("");
  }

  function drawCurve(svg, { x, y, style, colour }, place) {
    const along = (sign) => Array.from({ length: Math.max(x.length, y.length) }, (_, i) => place(x[i] ?? x[0], sign * (y[i] ?? y[0])));
    const points = style === "band" ? [...along(1), ...along(-1).reverse()] : along(1);
    if (style === "arrow") {
      const [tail, tip] = [points[0], points.at(-1)], angle = Math.atan2(tail[1] - tip[1], tail[0] - tip[0]);
      const barb = (turn) => [tip[0] + 8 * Math.cos(angle + turn), tip[1] + 8 * Math.sin(angle + turn)];
      points.push(barb(0.45), tip, barb(-0.45));
    }
    add(svg, "path", { class: `curve ${style} colour-${colour}`, d: outline(points) });
  }

  function cartesian(host, panel, width) {
    const top = 8, right = 20, bottom = 42, tall = panel.map ? width - 74 : Math.max(190, Math.min(280, width * 0.5));
    const y = scaled(panel.y, panel.curves.map((curve) => curve.y), tall / 36, 0.05);
    const left = panel.map ? 54 : 28 + 7 * Math.max(3, ...y.ticks.map(([, label]) => label.length));
    const wide = width - left - right, height = top + tall + bottom;
    const x = scaled(panel.x, panel.curves.map((curve) => curve.x), wide / 62, 0);
    const frame = add(host, "div", { class: "frame", style: `max-width: ${width}px` });
    const svg = add(frame, "svg", { viewBox: `0 0 ${width} ${height}` });
    for (const [value, label] of x.ticks) {
      const at = left + wide * x.share(value);
      add(svg, "path", { class: "rule", d: `M${at} ${top + tall + 4}v${panel.map ? -4 : -tall - 4}` });
      add(svg, "text", { x: at, y: top + tall + 17 }, label);
    }
    for (const [value, label] of y.ticks) {
      const at = top + tall * (1 - y.share(value));
      add(svg, "path", { class: "rule", d: `M${left - 4} ${at}h${panel.map ? 4 : wide + 4}` });
      add(svg, "text", { class: "end", x: left - 7, y: at + 4 }, label);
    }
    add(svg, "text", { x: left + wide / 2, y: height - 6 }, panel.x.label);
    add(svg, "text", { transform: `translate(12 ${top + tall / 2}) rotate(-90)` }, panel.y.label);
    const inside = add(svg, "svg", { x: left, y: top, width: wide, height: tall }); // which clips
    if (panel.map) {
      const box = `left: ${(100 * left) / width}%; top: ${(100 * top) / height}%; width: ${(100 * wide) / width}%`;
      plasmasym.drawMap(panel.map, host, add(frame, "canvas", { style: box }), inside, wide);
    }
    for (const curve of panel.curves) drawCurve(inside, curve, (a, b) => [wide * x.share(a), tall * (1 - y.share(b))]);
    add(svg, "rect", { class: "edge", x: left, y: top, width: wide, height: tall });
  }

  function polar(host, panel, width) {
    const middle = width / 2, radius = middle - 36, fromAxis = panel.polar === "axis";
    const r = scaled({ ...panel.y, low: 0 }, panel.curves.map((curve) => curve.y), 4, 0.05);
    const at = (angle, length) => {
      const turned = fromAxis ? Math.PI / 2 - angle : angle;
      return [middle + length * Math.cos(turned), middle - length * Math.sin(turned)];
    };
    const frame = add(host, "div", { class: "frame", style: `max-width: ${width}px` });
    const svg = add(frame, "svg", { viewBox: `0 0 ${width} ${width}` });
    for (let degrees = 0; degrees < 360; degrees += 45) {
      const angle = (degrees * Math.PI) / 180, [x, y] = at(angle, radius + 19);
      add(svg, "path", { class: "rule", d: outline([at(0, 0), at(angle, radius)]) });
      add(svg, "text", { x, y: y + 4 }, `${fromAxis ? Math.min(degrees, 360 - degrees) : degrees}°`);
    }
    for (const [value] of r.ticks) add(svg, "circle", { class: "rule", cx: middle, cy: middle, r: radius * r.share(value) });
    add(svg, "circle", { class: "edge", cx: middle, cy: middle, r: radius });
    for (const curve of panel.curves) drawCurve(svg, curve, (angle, value) => at(angle, radius * r.share(value)));
    for (const [value, label] of r.ticks.slice(1)) {
      const [x, y] = at(fromAxis ? 0.7 : 1.95, radius * r.share(value));
      add(svg, "text", { x, y: y + 4 }, label);
    }
    add(host, "div", { class: "legend" }, `${panel.y.label}, against the ${panel.x.label}`);
  }

  function plot(host, panel) {
    const width = Math.max(240, Math.min(host.clientWidth || 600, panel.map || panel.polar ? 440 : 720));
    host.replaceChildren();
    const legend = add(host, "div", { class: "legend" });
    for (const { name, style, colour } of panel.curves.filter((curve) => !curve.name.startsWith("_"))) {
      const entry = add(legend, "span"), d = style === "band" ? "M0 0h24v10H0" : "M0 5h24";
      add(add(entry, "svg", { width: 24, height: 10 }), "path", { class: `curve ${style} colour-${colour}`, d });
      entry.append(name);
    }
    (panel.polar ? polar : cartesian)(host, panel, width);
  }

  // Calls back when an element's width changes, as it does when a phone turns or a fold opens.
  function onWidth(element, redraw) {
    let width = element.clientWidth;
    new ResizeObserver(() => {
      if (width !== element.clientWidth) requestAnimationFrame(redraw);
      width = element.clientWidth;
    }).observe(element);
  }

  Object.assign(plasmasym, { add, written, plot, onWidth });
})();
