import pytest

from plasmasym.engine.files.textfiles import decode, read_text
from plasmasym.engine.reading.documents import STRAY, Declaration, Fault, Typed, contents, entries_of


def found(text, name="a.md"):
    return [(entry.line, entry.text) if isinstance(entry, Typed) else entry for entry in entries_of(text, name)]


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "windows-1251"]
)
def test_a_file_reads_the_same_however_it_was_saved(encoding, ending):
    text = "Сопротивление излучения диполя\n$$k = 2·a$$\n"
    assert decode(text.replace("\n", ending).encode(encoding)) == text


@pytest.mark.parametrize("text", ["# Hallén's größe\nk = a²", "k = 2×a² ÷ µ", "a ± b"])
def test_western_text_is_not_taken_for_russian(text):
    assert decode(text.encode("windows-1252")) == text


@pytest.mark.parametrize("data", [b"%PDF-1.4 a = b", bytes(range(256)), bytes(100), b"a = b\0c = d and more"])
def test_binary_is_refused(data):
    with pytest.raises(ValueError, match="not plain text"):
        decode(data)


def test_a_damaged_line_is_named():
    with pytest.raises(ValueError, match="line 2"):
        decode("ε = ω²\n".encode() + b"\xff")


def test_the_size_limit(tmp_path):
    (tmp_path / "a").write_text("12345")
    assert read_text(tmp_path / "a", 5) == "12345"
    with pytest.raises(ValueError, match="limit of 4"):
        read_text(tmp_path / "a", 4)


MARKDOWN = r"""It costs \$5, $x = 1$$y = 2$ and `$$no = 1$$` \[1\].
$$a = b$$

```python
$$no = 2$$
symbol no [T]
```

    $$no = 3$$

<!-- $$no = 4$$ -->
\[
c = d
\]
```math
e = f
```
- an item

    $$g = h$$

> $$
> i = j
> $$
<!-- symbol B_0, B_1 [T] -->
"""


def test_markdown():
    assert found(MARKDOWN) == [
        *[(2, "a = b"), (13, "c = d"), (16, "e = f"), (20, "g = h"), (23, "i = j")],
        *[Declaration(25, "B_0", "T"), Declaration(25, "B_1", "T")],
    ]


LATEX = r"""\documentclass{article}
\newcommand{\w}{\omega} \def\ww{\w^2} \def\loop{\loop}
\newcommand{\be}{\begin{equation}} \newcommand{\ee}{\end{equation}}
\newcommand{\sq}[1]{$$#1 = 2$$} \title{$$no = 1$$}
% symbol B_0 [T]
\begin{document}
5\% of \\[2pt] it % $$no = 2$$
\be a = \ww \label{eq:a} \ee
\begin{align*}
  b &= c \nonumber \\ % why
    &= d \tag{I.57} \\[3pt]
  e &= \sq{f} \loop
\end{align*}
\begin{verbatim} $$no = 3$$ \end{verbatim}
$$ g =
% a comment
h $$
\end{document}
$$no = 4$$
"""


def test_latex():
    assert found(LATEX, "a.tex") == [
        Declaration(5, "B_0", "T"),
        *[(8, r"a = \omega ^2"), (10, r"b = c = d \tag{I.57}"), (12, r"e = \sq{f} \loop"), (15, "g = h")],
    ]


@pytest.mark.parametrize(
    ("display", "equations"),
    [
        (r"a = b, \quad c = d.", ["a = b", "c = d"]),
        (r"a = 0,5, c = f(x, y)", ["a = 0,5", "c = f(x, y)"]),
        (r"a = b \quad \text{and} \quad c = d", ["a = b", "c = d"]),
        (r"a = b \quad + c = d", ["a = b + c = d"]),
        (r"a = b \quad \text{for } z = 0", [r"a = b \quad \text{for } z = 0"]),
        (r"a = b, \quad z > 0", [r"a = b, \quad z > 0"]),
        (r"a = b, \quad (I.1) \quad c = d \quad (2.3)", [r"a = b \tag{I.1}", r"c = d \tag{2.3}"]),
        (r"a = b (2.5)", ["a = b (2.5)"]),
        (r"a &= b \\ &\quad - c \\ -d &= e", [r"a = b \quad - c", "-d = e"]),
        (r"a &= b \\ &- c = d", ["a = b - c = d"]),
        (r"a &= b - \\ &- c = \\ &= d", ["a = b - c = d"]),
        (r"a &= b^* \\ c &= d", ["a = b^*", "c = d"]),
        (r"a &= b & c &= d \\ &= e & &= f", ["a = b = e", "c = d = f"]),
        (r"a &= b && \text{by (3)} \\ &= c", ["a = b = c"]),
        (r"\begin{eqnarray} a &=& b \\ && + c \\ d &=& e \end{eqnarray}", ["a = b + c", "d = e"]),
        (r"\begin{multline} a = b \\ - c = d \end{multline}", ["a = b - c = d"]),
        (r"\begin{split} a &= b \\ &= c \end{split} \tag{1}", [r"a = b = c \tag{1}"]),
        (r"a = \begin{cases} b & c \\ d \end{cases}", [r"a = \begin{cases} b & c \\ d \end{cases}"]),
    ],
)
def test_rows(display, equations):
    def squeezed(texts):
        return [text.replace(r"\quad", "").replace(" ", "") for text in texts]

    assert squeezed(text for _, text in found(f"$${display}$$")) == squeezed(equations)


def test_one_a_line():
    text = "# $$no = 1$$\n\nsymbol B_0 [T]  # the field\n    a = b  # why\n = c\nX := 2\nsymbol Y\n"
    *entries, fault = found(text, "a.txt")
    assert entries == [Declaration(3, "B_0", "T"), (4, "a = b = c"), (6, "X := 2")]
    assert "square brackets" in fault.reason


def test_a_text_file_with_displays_loses_no_bare_equation():
    assert found("We have that x = 1.\n$$a = b$$\nc = d\n", "a.txt") == [(2, "a = b"), (3, "c = d")]


@pytest.mark.parametrize("between", ["\n", "\n\n", "\n\nSome words.\n\n"])
def test_an_unclosed_display_does_not_hide_the_next(between):
    fault, (_, equation) = found(f"$$a = b{between}$$c = d$$\n")
    assert (fault, equation) == (Fault(1, "this $$ is never closed by $$"), "c = d")


@pytest.mark.parametrize(("text", "name"), [("", "a.txt"), ("Only $a = b$.", "a.md"), ("symbol a [m]", "a.tex")])
def test_no_equations(text, name):
    with pytest.raises(ValueError, match="no equations"):
        entries_of(text, name)


def test_an_ieee_display_is_not_passed_over():
    text = "\\begin{IEEEeqnarray}{rCl}\na & = & b \\\\\n\\therefore c & = & d\n\\end{IEEEeqnarray}"
    assert found(text, "a.tex") == [(2, "a = b"), (3, "c = d")]


@pytest.mark.parametrize(
    "text",
    [
        r"\begin{empheq}[box=\fbox]{align} a &= b \end{empheq}",
        r"\begin{empheq}{equation*} a = b \end{empheq}",
        r"\hypersetup{colorlinks=true} \begin{empheq}[left=\empheqlbrace]{align} a &= b \end{empheq}",
        r"See \url{a%20b} \[ a = b \]",
        r"\href{http://a/%20?x=1}{this} \lstinline|5%| $$a = b$$",
        r"\includegraphics[width=3cm]{a_b} \begin{tikzpicture} \draw x=1; \end{tikzpicture} \[a = b\]",
    ],
)
def test_a_display_is_found_among_other_markup(text):
    assert found(text, "a.tex") == [(1, "a = b")]


@pytest.mark.parametrize("name", ["a.tex", "a.md"])
@pytest.mark.parametrize("stray", [r"\begin{mine} k = 2 k \end{mine}", r"\eq{k \approx 2 k}", "k &= 2 k"])
def test_an_equation_in_no_known_display_is_reported(stray, name):
    assert found(f"$$a = b$$\n\n{stray}\n", name) == [(1, "a = b"), Fault(3, STRAY)]


def test_what_is_never_checked_is_listed():
    text = "We have $k$ and\n$k = 2k$, or\n\\(a = 1\\)\n\\input{more}\n\\[a = b\\]\nso that k = 3 here. % $x = 1$"
    entries, passed_over = contents(text, "a.tex")
    assert (len(entries), list(passed_over.values())) == (1, [[2, 3, 6], [4]])


@pytest.mark.parametrize(
    "end", [r"&& \text{for large } R", r"&& \text{only if $z>0$}", r"&& \text{(MHz)}", r"\, (2)", "..."]
)
def test_a_row_keeps_its_condition_unit_or_factor(end):
    [(_, equation)] = found(rf"$$a &= b {end}$$")
    assert equation.endswith(end.lstrip("& "))


@pytest.mark.parametrize("name", ["a.md", "a.tex"])
@pytest.mark.parametrize("display", ["$$a = b$$", r"\[a = b\]"])
def test_a_lone_dollar_hides_no_display(name, display):
    assert entries_of(f"It costs $ 5 and\n{display}\nthen $ 7.", name) == [Typed(2, "a = b")]
