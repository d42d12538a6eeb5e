// Reads a typed value. It takes the common part of what Python's reader takes, and reads that alike. Nothing is run.
(() => {
  "use strict";
  const LONGEST = 200;
  const DIGITS = String.raw`(?:\d|[.,](?=\d))(?:\d|[.,'’](?=\d)| (?=\d{3}(?!\d)))*\.?(?:[eEdD][-+]?\d+)?`;
  const POWER = String.raw`10 ?\^ ?(?:\(([-+]?\d+)\)|([-+]?\d+)(?![.,]?\d))`;
  // A sign; a power of ten, or digits with one or without; π; a divisor; and the unit.
  const VALUE = new RegExp(
    String.raw`^([-+]?) ?(?:(?:(${DIGITS}) ?\* ?)?${POWER}|(${DIGITS}))?(?:((?<=\d) ?\* ?| ?)π)?(?: ?/ ?(\d+))?(.*)$`,
  );
  const UNIT = /^(?:(?: 1)? ?\/)? ?[\p{L}°%]/u;

  class Refused extends Error {}
  function refuse(sentence) {
    throw new Refused(sentence);
  }

  const plain = (text) =>
    text
      .replace(/[⁰¹²³⁴-⁹⁻⁺]+/g, (raised) => `^(${[...raised].map((x) => "0123456789-+"["⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺".indexOf(x)]).join("")})`)
      .replace(/[−–‐‑]/g, "-")
      .replace(/\u200b/g, "")
      .replace(/\s+/g, " ")
      .replace(/μ/g, "µ")
      .replace(/º/g, "°")
      .replace(/[×·⋅∙]|(?<=\d) *[xXх](?= *10)/g, "*")
      .replace(/(?<![a-zA-Z])pi(?![a-zA-Z])/g, "π")
      .replace(/\*\*/g, "^")
      .trim();

  const plainUnit = (text) =>
    text
      .trim()
      .replace(/ ?\^ ?(?:\( ?([-+]?\d+) ?\))?/g, "^$1")
      .replace(/(?<=\p{L})(?=-?\d)/gu, "^")
      .replace(/(?:^| )per /g, "/")
      .replace(/ ?([*/]) ?/g, "$1")
      .replace(/° /g, "°")
      .replace(/ /g, "*")
      .replace(/^\//, "1/");

  // Digits with a decimal point or comma, and perhaps in groups of three, as [mantissa, exponent].
  function decimal(digits) {
    for (const mark of /^[\d ]*,\d+([eEdD].*)?$/.test(digits) ? ",." : ".,") {
      const whole = String.raw`[1-9]\d{0,2}(?:[${mark === "." ? "," : "."} '’]\d{3})+|\d*`;
      const found = digits.match(String.raw`^(${whole})(?:[${mark}]((?:\d{3} (?=\d{3}))*\d*))?(?:[eEdD]([-+]?\d+))?$`);
      if (found) return [`0${found[1].replace(/\D/g, "")}.${(found[2] ?? "").replace(/ /g, "")}`, Number(found[3] ?? 0)];
    }
  }

  // The SI value and the unit as it was typed. `table` comes from Python's reader.
  function converted(text, { name, unit: si, shown, named }, table) {
    const spelt = text.normalize("NFKC").replace(/[ _{}$\\]/g, "").replace("^+", "+").toLowerCase();
    const known = named.find(([word]) => word.toLowerCase() === spelt);
    if (known) return [known[1], null];
    const said = `${name} is given as “${text.slice(0, 60)}”, which`;
    const others = named.length ? ` It may also be one of ${named.map(([word]) => word).join(", ")}.` : "";
    const unreadable = () => refuse(`${said} is not a number such as 2.5e3, with or without a unit.${others}`);
    const [, sign, before, raised, typed, alone, pi, divisor, rest] = plain(text).match(VALUE) ?? unreadable();
    const power = raised ?? typed;
    if (!(alone ?? power) && pi === undefined) unreadable();
    if (rest && !UNIT.test(rest)) unreadable();
    if (/^[1-9]\d{0,2},\d{3}$/.test(alone)) {
      refuse(`${said} may mean ${alone.replace(",", ".")} or ${alone.replace(",", "")}: write one of these.`);
    }
    let [mantissa, exponent] = decimal(before ?? alone ?? "1") ?? unreadable();
    exponent += Number(power ?? 0);
    if (divisor && !Number(divisor)) refuse(`${said} divides by zero.`);
    const size = Number(`${mantissa}e${exponent}`);
    if (Number(mantissa) && !(size >= 1e-300 && size <= 1e300)) refuse(`${said} is neither 0 nor from 1e-300 to 1e300 in size.`);

    const unit = plainUnit(rest), entry = Object.hasOwn(table, unit) && table[unit];
    if (typeof entry === "string") refuse(entry.replace("NAME", name));
    if (!entry && si === "1") refuse(`${name} must be a pure number, not one in “${unit.slice(0, 40)}”.`);
    if (!entry) refuse(`${name} must be in ${shown} or a usual unit of the same kind, not “${unit.slice(0, 40)}”.`);
    // A prefix moves the exponent, so that 2.9 MHz is exactly the number 2.9e6.
    const [factor, offset] = entry, [lead, shift] = factor.toExponential().split("e").map(Number);
    const scaled = Number(`${sign}${mantissa}e${exponent + shift}`) * lead;
    return [(scaled * (pi === undefined ? 1 : Math.PI)) / (divisor ?? 1) + offset, unit];
  }

  function checked(value, { name, shown, domain, bounds }) {
    const but = `but is ${plasmasym.written(value)} ${shown}`.trim();
    if (bounds && !(value >= bounds[0] && value <= bounds[1])) refuse(`${name} ${bounds[2]}, ${but}.`);
    if (!bounds && !Number.isFinite(value)) refuse(`${name} must be finite.`);
    if (domain === "positive" && value <= 0) refuse(`${name} must be positive, ${but}.`);
    if (domain === "nonnegative" && value < 0) refuse(`${name} cannot be negative, ${but}.`);
    return value;
  }

  // Gives {value, unit} or {fault}.
  plasmasym.read = (text, parameter, table) => {
    try {
      if (text.length > LONGEST) refuse(`${parameter.name} is longer than the limit of ${LONGEST} characters.`);
      const [value, unit] = converted(text.trim(), parameter, table);
      return { value: checked(value, parameter), unit };
    } catch (error) {
      if (error instanceof Refused) return { fault: error.message };
      throw error;
    }
  };
})();
