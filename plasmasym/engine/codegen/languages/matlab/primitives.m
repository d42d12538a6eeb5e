% The primitives in MATLAB. Each exported file takes those that it uses; each starts at its marker.

% === is_nonnegative
function good = is_nonnegative(x)
    good = real(x) >= 0 & imag(x) == 0 & isfinite(x);
end

% === is_positive
function good = is_positive(x)
    good = real(x) > 0 & imag(x) == 0 & isfinite(x);
end

% === euler_gamma
function value = euler_gamma()
    value = 0.5772156649015329;
end

% === where
function value = where(condition, yes, no)
% Element by element, yes where the condition holds and no elsewhere.
    blank = zeros(size(condition + yes + no));
    chosen = condition + blank ~= 0;
    yes = yes + blank;
    value = no + blank;
    value(chosen) = yes(chosen);
end

% === make_complex
function z = make_complex(x, y)
% Unlike x + 1i * y, this keeps x when y is infinite.
    blank = zeros(size(x + y));
    z = complex(real(x) + blank, real(y) + blank);
end

% === exact_mod
function rest = exact_mod(x, y)
% By long division, each step of which is exact. The built-in mod rounds, and takes mod(x, 0) for x.
    blank = zeros(size(x + y));
    x = real(x) + blank;
    y = real(y) + blank;
    rest = where(isfinite(x) & abs(y) > 0, abs(x), NaN);
    [digits, ~] = log2(abs(y));
    while any(rest(:) >= abs(y(:)))
        [~, power] = log2(rest);
        part = 2 * digits .* 2 .^ (power - 1);
        rest = where(rest >= abs(y), rest - where(part > rest, part / 2, part), rest);
    end
    rest = sign(y) .* where(rest > 0 & (x < 0) ~= (y < 0), abs(y) - rest, rest);
end

% === principal_sqrt
function root = principal_sqrt(z)
% make_complex adds a zero, which clears the sign of a zero.
    root = sqrt(make_complex(real(z), imag(z)));
end

% === principal_log
function value = principal_log(z)
% make_complex adds a zero, which clears the sign of a zero.
    value = log(make_complex(real(z), imag(z)));
end

% === decaying_sqrt
function root = decaying_sqrt(z)
% The root with Im <= 0, whatever the sign of a zero.
    root = sqrt(z);
    root = where(imag(root) > 0, -root, root);
end

% === exp_remainder
function value = exp_remainder(z)
% (exp(z) - 1 - z) / z^2, by its series where that cancels.
    total = 1;
    for n = 20:-1:3
        total = 1 + z .* total / n;
    end
    value = where(abs(z) < 1, total / 2, (exp(z) - 1 - z) ./ (z .* z));
end

% === scaled_e1
function value = scaled_e1(z)
% exp(z) E1(z) for Re z >= 0: the series DLMF 6.6.2 inside the unit circle, the fraction 6.9.1 outside it.
    series = 0;
    for n = 19:-1:1
        series = z / n .* (1 / n - series);
    end
    tail = 0;
    for n = 190:-1:1
        tail = n * n ./ (z + (2 * n + 1) - tail);
    end
    value = where(real(z) >= 0, 1 ./ (z + 1 - tail), NaN);
    value = where(abs(z) < 1, exp(z) .* (series - euler_gamma() - log(z)), value);
    value = where(abs(z) == 0 | abs(z) == Inf, 1 ./ abs(z), value);
end
