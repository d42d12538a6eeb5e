# The primitives in Julia. An export takes those that it uses; each starts at its marker.

# === _I
const _I = complex(0.0, 1.0)

# === _PI
const _PI = 3.141592653589793

# === _EULER_GAMMA
const _EULER_GAMMA = 0.5772156649015329

# === _is_nonnegative
_is_nonnegative(x) = x >= 0 && isfinite(x)

# === _is_positive
_is_positive(x) = x > 0 && isfinite(x)

# === _sin
_sin(z) = isinf(real(z)) ? z * NaN : sin(z)  # Julia would throw

# === _cos
_cos(z) = isinf(real(z)) ? z * NaN : cos(z)  # Julia would throw

# === _tan
_tan(z) = isinf(real(z)) ? z * NaN : tan(z)  # Julia would throw

# === _sinh
_sinh(z) = isinf(imag(z)) ? z * NaN : sinh(z)  # Julia would throw

# === _cosh
_cosh(z) = isinf(imag(z)) ? z * NaN : cosh(z)  # Julia would throw

# === _tanh
_tanh(z) = isinf(imag(z)) ? z * NaN : tanh(z)  # Julia would throw

# === _real_sqrt
_real_sqrt(x) = x < 0 ? NaN : sqrt(x)  # Julia would throw

# === _real_log
_real_log(x) = x < 0 ? NaN : log(x)  # Julia would throw

# === _principal_sqrt
_principal_sqrt(z) = sqrt(complex(real(z), imag(z) + 0.0))  # adding zero clears the sign of a zero

# === _principal_log
_principal_log(z) = log(complex(real(z), imag(z) + 0.0))  # adding zero clears the sign of a zero

# === _decaying_sqrt
# The root with Im <= 0, whatever the sign of a zero.
function _decaying_sqrt(z)
    root = sqrt(z)
    return imag(root) > 0 ? -root : root
end

# === _exp_remainder
# (exp(z) - 1 - z) / z^2, by its series where that cancels.
function _exp_remainder(z)
    abs(z) < 1 || return (exp(z) - 1 - z) / (z * z)
    total = complex(1.0)
    for n in 20:-1:3
        total = 1 + z * total / n
    end
    return total / 2
end

# === _scaled_e1
# exp(z) E1(z) for Re z >= 0: the series DLMF 6.6.2 inside the unit circle, the fraction 6.9.1 outside it.
function _scaled_e1(z)
    size, tail = abs(z), complex(0.0)
    (size == 0 || isinf(size)) && return complex(1 / size)
    if size < 1
        for n in 19:-1:1
            tail = z / n * (1 / n - tail)
        end
        return exp(z) * (tail - _EULER_GAMMA - log(z))
    end
    real(z) >= 0 || return complex(NaN, NaN)
    for n in 190:-1:1
        tail = n * n / (z + (2 * n + 1) - tail)
    end
    return 1 / (z + 1 - tail)
end
