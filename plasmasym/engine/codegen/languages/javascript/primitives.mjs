// The primitives in JavaScript. An export takes those that it uses; each starts at its marker.

// === _check
// JavaScript itself would ignore a misspelt argument, and join strings where we add numbers.
function _check(name, given, others) {
  for (const key in others) {
    throw new TypeError(`${name} has no argument ${key}; it takes ${Object.keys(given).join(", ")}.`);
  }
  for (const key in given) {
    if (typeof given[key] !== "number") throw new TypeError(`${name} needs a number for ${key}.`);
  }
}

// === _EULER_GAMMA
const _EULER_GAMMA = 0.5772156649015329;

// === _is_nonnegative
const _is_nonnegative = (x) => x >= 0 && x < Infinity;

// === _is_positive
const _is_positive = (x) => x > 0 && x < Infinity;

// === _complex
const _complex = (re, im) => ({ re, im });

// === _I
const _I = _complex(0, 1);

// === _re
// Wherever a complex number is taken, a plain number will do.
const _re = (z) => (typeof z === "number" ? z : z.re);

// === _im
const _im = (z) => (typeof z === "number" ? 0 : z.im);

// === _result
const _result = (z) => _complex(_re(z), _im(z));

// === _conjugate
const _conjugate = (z) => _complex(_re(z), -_im(z));

// === _abs
const _abs = (z) => Math.hypot(_re(z), _im(z));

// === _equal
const _equal = (a, b) => _re(a) === _re(b) && _im(a) === _im(b);

// === _add
const _add = (a, b) => _complex(_re(a) + _re(b), _im(a) + _im(b));

// === _mul
function _mul(a, b) {
  if (typeof a === "number") return typeof b === "number" ? a * b : _complex(a * b.re, a * b.im);
  if (typeof b === "number") return _complex(a.re * b, a.im * b);
  return _complex(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);
}

// === _div
// By the ratio of the divisor's parts, since their squares may overflow.
function _div(a, b) {
  const x = _re(a), y = _im(a), u = _re(b), v = _im(b);
  if (v === 0) return _complex(x / u, y / u);
  if (_abs(b) === Infinity) return _complex(0 * x, 0 * y);
  if (Math.abs(u) >= Math.abs(v)) {
    const ratio = v / u, size = u + v * ratio;
    return _complex((x + y * ratio) / size, (y - x * ratio) / size);
  }
  const ratio = u / v, size = v + u * ratio;
  return _complex((x * ratio + y) / size, (y * ratio - x) / size);
}

// === _times
// A product in which zero wins over infinity.
const _times = (a, b) => (b === 0 ? 0 : a * b);

// === _exp
function _exp(z) {
  const x = _re(z), y = _im(z);
  if (x < -746) return _complex(0, 0);
  const [size, more] = x > 709 ? [Math.exp(x / 2), Math.exp(x / 2)] : [Math.exp(x), 1];
  return _complex(size * Math.cos(y) * more, _times(more, _times(size, Math.sin(y))));
}

// === _log
// The principal value: adding zero clears the sign of a zero. Near the unit circle, |z|^2 - 1 keeps the digits.
function _log(z) {
  const size = _abs(z), x = Math.abs(_re(z)), y = Math.abs(_im(z)), large = Math.max(x, y), small = Math.min(x, y);
  const real = size > 0.7 && size < 1.5 ? Math.log1p((large - 1) * (large + 1) + small * small) / 2 : Math.log(size);
  return _complex(real, Math.atan2(_im(z) + 0, _re(z)));
}

// === _sqrt
// The principal root, whatever the sign of a zero.
function _sqrt(z) {
  const x = _re(z), y = _im(z);
  if (y === 0) return x < 0 ? _complex(0, Math.sqrt(-x)) : _complex(Math.sqrt(x), 0);
  const scale = _abs(z) > 1 ? 0.5 : 2 ** 30, u = x * scale * scale, v = y * scale * scale;
  const large = Math.sqrt((Math.abs(u) + Math.hypot(u, v)) / 2) / scale, small = Math.abs(y) / large / 2;
  return x >= 0 ? _complex(large, Math.sign(y) * small) : _complex(small, Math.sign(y) * large);
}

// === _sinh
function _sinh(z) {
  const x = _re(z), y = _im(z);
  return _complex(Math.sinh(x) * Math.cos(y), _times(Math.cosh(x), Math.sin(y)));
}

// === _cosh
function _cosh(z) {
  const x = _re(z), y = _im(z);
  return _complex(Math.cosh(x) * Math.cos(y), _times(Math.sinh(x), Math.sin(y)));
}

// === _tanh
// With a sum of squares below, which cannot cancel.
function _tanh(z) {
  const x = _re(z), sine = Math.sin(_im(z)), cosine = Math.cos(_im(z));
  if (Math.abs(x) > 20) return _complex(Math.sign(x), 4 * sine * cosine * Math.exp(-2 * Math.abs(x)));
  const below = Math.sinh(x) ** 2 + cosine * cosine;
  return _complex((Math.sinh(x) * Math.cosh(x)) / below, (sine * cosine) / below);
}

// === _swapped
const _swapped = (z) => _complex(_im(z), _re(z));

// === _sin
const _sin = (z) => _swapped(_sinh(_swapped(z)));

// === _cos
const _cos = (z) => _conjugate(_cosh(_swapped(z)));

// === _tan
const _tan = (z) => _swapped(_tanh(_swapped(z)));

// === _Mod
// With the divisor's sign, where % keeps the dividend's.
function _Mod(x, y) {
  const rest = x % y;
  return rest !== 0 && rest < 0 !== y < 0 ? rest + y : rest + 0;
}

// === _decaying_sqrt
// The root with Im <= 0, whatever the sign of a zero.
function _decaying_sqrt(z) {
  const root = _sqrt(z);
  return root.im > 0 ? _mul(-1, root) : root;
}

// === _exp_remainder
// (exp(z) - 1 - z) / z^2, by its series where that cancels.
function _exp_remainder(z) {
  if (!(_abs(z) < 1)) return _div(_add(_add(_exp(z), -1), _mul(-1, z)), _mul(z, z));
  let total = 1;
  for (let n = 20; n > 2; n--) total = _add(1, _div(_mul(z, total), n));
  return _div(total, 2);
}

// === _scaled_e1
// exp(z) E1(z) for Re z >= 0: the series DLMF 6.6.2 inside the unit circle, the fraction 6.9.1 outside it.
function _scaled_e1(z) {
  const size = _abs(z);
  let tail = 0; // with its sign reversed
  if (size === 0 || size === Infinity) return _complex(1 / size, 0);
  if (size < 1) {
    for (let n = 19; n > 0; n--) tail = _mul(_div(z, -n), _add(1 / n, tail));
    return _mul(_mul(-1, _exp(z)), _add(_add(tail, _EULER_GAMMA), _log(z)));
  }
  if (!(_re(z) >= 0)) return _complex(NaN, NaN);
  for (let n = 190; n > 0; n--) tail = _div(-n * n, _add(_add(z, 2 * n + 1), tail));
  return _div(1, _add(_add(z, 1), tail));
}
