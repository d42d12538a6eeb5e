"""What a run of letters is: one symbol, a function, a constant, or several symbols side by side."""

import re
from difflib import get_close_matches

from derivations.coordinates import POSITION, UNIT_VECTORS
from derivations.quantities import QUANTITIES, Vector
from plasmasym.engine.reading.indices import Indexed, counter
from plasmasym.engine.reading.names import HEAD, LABEL, TAIL, index_of, label_of, primes_in
from plasmasym.engine.reading.spellings import (
    FUNCTIONS,
    LETTER_FUNCTIONS,
    LETTERS,
    ORDERED_FUNCTIONS,
    REFUSED,
    key,
    undressed,
)
from plasmasym.engine.reading.tree import Node, Unreadable, number, symbol, two_readings
from plasmasym.engine.reading.vocabulary import ARROW, HAT, Vocabulary

Ordered = tuple[str, Node, int]  # a function such as J₀′: its name, its order and its primes
_CONSTANTS = {"i": "i", "j": "i", "pi": "pi"}
_UNITS = {f"{mark}{u}": e for u, e in UNIT_VECTORS.items() for mark in (HAT, f"{HAT}e_", f"{ARROW}e_")}
_LONG_WORDS = [word for word in (*FUNCTIONS, *LETTERS) if len(word) > 2 and word not in ("tr", "inv", "dot", "arg")]
_HIDDEN_WORD = re.compile("|".join([*_LONG_WORDS, "pi", "ln", "mu", "nu", "tg"]))
_NEXT_NAME = re.compile(r"\s*(\\?[A-Za-z]+|\w)")
_BRACKET = r"\s*(?:\\left\s*)?\("
_HANKEL = re.compile(rf"\^\{{?\(([12])\)\}}?(?={_BRACKET})")
_CARTESIAN = re.compile("[ijklm]{1,3}")


def refused(word: str, column: int) -> Unreadable:
    return Unreadable(f"'{word}' at column {column} is {REFUSED[word.lstrip(chr(92))]}")


class Words:
    """Finds the names in one text."""

    def __init__(self, text: str, vocabulary: Vocabulary) -> None:
        self.vocabulary = vocabulary
        self.is_latex = "\\" in text
        # Whoever writes wp for ω_p writes w for ω.
        self.w_is_omega = bool(re.search(r"(?<![A-Za-z])w_?\{?pe?(?![A-Za-z])", text))

    def leaf(self, name: str) -> Node | None:
        symbol = self.vocabulary.find("omega" if name == "w" and self.w_is_omega else name)
        if symbol is not None:
            return Node("symbol", value=symbol)
        return Node("constant", value=_CONSTANTS[name]) if name in _CONSTANTS else None

    def variable(self, typed: str, start: int) -> Node:
        """What stands below ∂. An index stands for a Cartesian coordinate."""
        if typed in "ijklm":
            return Node("indexed", symbol(counter(typed)), value=Indexed("x", self.vocabulary))
        if not (found := self.leaf(key(typed.lstrip("\\")))):
            raise self.vocabulary.unknown(key(typed.lstrip("\\")), typed, start + 1)
        return found

    def is_word(self, word: str) -> bool:
        return word in FUNCTIONS or word in LETTERS or word in REFUSED or bool(self.leaf(word) or self._joined(word))

    def accented(self, accent: str, text: str, start: int) -> tuple[Node, int, str]:
        """A letter under an arrow or a hat. One that we don't know is any vector at all."""
        head = HEAD.match(text, start)
        assert head
        end = head.end() if head[0].lstrip("\\") in (*LETTERS, "ell") else start + 1
        if text[start:end] == "\\":
            raise Unreadable(f"the accent before column {start + 1} must stand over one letter")
        tail = TAIL.match(text, end)
        assert tail
        name = key(text[start:end].lstrip("\\"), index_of(tail), primes_in(tail[0]))
        if labelled := self._labelled(accent + name, tail, text):
            return labelled
        found = self.vocabulary.find(accent + name) or _UNITS.get(accent + name)
        if found is None and accent == HAT and QUANTITIES.get(vector := self.vocabulary.find(ARROW + name)):
            found = vector if QUANTITIES[vector].unit == "1" else None
        if found is None and accent == ARROW:
            found = POSITION if name in ("R", "r") else Vector(name)
        if found is None:
            raise Unreadable(
                f"'{text[start : tail.end()]}' at column {start + 1} has no known meaning with that accent"
            )
        return self._before_power(symbol(found), tail, text)

    def at(self, text: str, start: int, stop: int) -> tuple[Node | Ordered | str, int, str]:
        """The symbol or function that starts here, its end, and the text to go on with. Its letters end by ``stop``."""
        head = HEAD.match(text, start, stop)
        assert head
        word, is_command = head[0].lstrip("\\"), head[0].startswith("\\")
        tail = TAIL.match(text, head.end())
        assert tail
        if word in FUNCTIONS and not self.leaf(word):
            if word == "log" and index_of(tail).strip("{}") in ("10", "₁₀") and not tail["power"]:
                return "lg", tail.end(), text
            return FUNCTIONS[word], head.end(), text
        if special := self._special(word, tail, text):
            return *special, text
        if word in REFUSED and not self.leaf(word):
            raise refused(head[0], start + 1)
        if is_command and len(word) == 1:
            raise self.vocabulary.unknown(word, head[0], start + 1)
        if len(word) > 1 and not is_command and word not in LETTERS:
            if split := self._several(word, tail, start):
                return split, start + 1, text
            if not tail[0] and (joined := self._joined(word)):
                return joined, head.end(), text
        if tail["digits"] and (is_command or word in _CONSTANTS or word == "π") and (bare := self.leaf(key(word))):
            return bare, head.end(), text  # as in \frac\pi2
        if not is_command and not tail[0]:
            self._check_lost_index(word, text, start)
        return self._indexed(word, tail, text, start)

    def _special(self, word: str, tail: re.Match[str], text: str) -> tuple[Node | Ordered | str, int] | None:
        """δ(x), J₀(x) and the like, or a name with Δ or δ before it."""
        letter, index = LETTERS.get(word, word), undressed(index_of(tail))
        following = None if tail[0] else _NEXT_NAME.match(text, tail.end())
        if letter in ("Delta", "delta") and following and (found := self.leaf(key(letter, following[1]))):
            return found, following.end()
        primes = primes_in(tail[0])
        if tail["power"] or (primes and (not index or self.leaf(key(word, index, primes)))):
            return None
        hankel = _HANKEL.match(text, tail.end()) if letter == "H" else None
        if not hankel and not re.compile(_BRACKET).match(text, tail.end()):
            return None
        if not index:
            return (LETTER_FUNCTIONS[letter], tail.end()) if letter in LETTER_FUNCTIONS else None
        name = (
            f"hankel{hankel[1]}" if hankel else None if self.leaf(key(word, index)) else ORDERED_FUNCTIONS.get(letter)
        )
        order = number(index) if index.isdecimal() else self._order(index)
        return ((name, order, primes), (hankel or tail).end()) if name and order else None

    def _order(self, index: str) -> Node | None:
        if index in self.vocabulary.indices or index in "nml":
            return symbol(self.vocabulary.indices.get(index, counter(index)))
        return self.leaf(key(index)) if key(index) in ("nu", "alpha") else None

    def _check_lost_index(self, word: str, text: str, start: int) -> None:
        """Pasting from a PDF turns ω_p into ωp, and E_θ into Eθ."""
        following = HEAD.match(text, start + len(word))
        if following and not following[0].startswith("\\") and (joined := self.leaf(key(word, following[0]))):
            product = "·".join(word + following[0]) if len(word) == 1 else f"{word}·{following[0]}"
            raise two_readings(f"{joined.value} at column {start + 1}", product, "write _ or a space")

    def _joined(self, word: str) -> Node | None:
        """A name typed without its underscore, such as Zc or omegap."""
        cuts = (cut for cut in range(1, len(word)) if cut == 1 or word[:cut] in LETTERS)
        return self.leaf(word) or next(filter(None, (self.leaf(key(word[:n], word[n:])) for n in cuts)), None)

    def _several(self, word: str, tail: re.Match[str], start: int) -> Node | None:
        """The first letter of a product such as ikR. A misspelt word must not pass as one."""
        last = self.leaf(key(word[-1], index_of(tail))) or self.leaf(key(word[-1], index_of(tail)[:1]))
        letters = [*map(self.leaf, word[:-1]), last]
        if (
            not all(letters)
            or len(word) > 5
            or (len(set(word)) < len(word) and not tail[0])
            or _HIDDEN_WORD.search(word)
        ):
            return None
        if len(word) > 3 and get_close_matches(word, _LONG_WORDS, cutoff=0.75):
            return None
        if len(word) > 2 and word.islower() and word[0] not in "ij" and tail.string.startswith("(", tail.pos):
            return None
        if word in self.vocabulary.habits.words and self.is_latex:
            return letters[0]
        if self.leaf(key(word, index_of(tail))):
            return None
        if not self.is_latex and not index_of(tail) and (joined := self._joined(word)):
            if len(word) > 3:  # Rrad is no product
                return None
            raise two_readings(f"{joined.value} at column {start + 1}", "·".join(word), "write _ or a space")
        return letters[0]

    def _labelled(self, name: str, tail: re.Match[str], text: str) -> tuple[Node, int, str] | None:
        """The s of E_z^s is no power."""
        label = LABEL.fullmatch(tail["power"]) if tail["power"] else LABEL.match(text, tail.end())
        found = label and self.leaf(f"{name}^{label_of(label)}")
        return (found, tail.end() if tail["power"] else label.end(), text) if label and found else None

    @staticmethod
    def _before_power(found: Node, tail: re.Match[str], text: str) -> tuple[Node, int, str]:
        if not tail["power"]:
            return found, tail.end(), text
        after = tail.end("power")
        return found, tail.start("power"), text[:after] + " " * (tail.end() - after) + text[tail.end() :]

    def _counted(self, letter: str, index: str) -> Node | None:
        """A name whose subscript counts: the I_k of an array, or the E_i of a vector."""
        indices = self.vocabulary.indices
        if set(index) & indices.keys() and all(x in indices or x.isdecimal() for x in index):
            parts = [number(x) if x.isdecimal() else symbol(indices[x]) for x in index]
        elif _CARTESIAN.fullmatch(index) and not self.leaf(key(letter, index)):
            parts = [symbol(counter(x)) for x in index]
        else:
            return None
        name = Indexed(letter, self.vocabulary)
        return (
            Node("indexed", *parts, value=name) if set(index) & indices.keys() or name.is_tensor(len(index)) else None
        )

    def _indexed(self, word: str, tail: re.Match[str], text: str, start: int) -> tuple[Node, int, str]:
        index, primes, end = index_of(tail), primes_in(tail[0]), tail.end()
        if labelled := self._labelled(key(word, index, primes), tail, text):
            return labelled
        found = self._counted(key(word), undressed(index)) or self.leaf(key(word, index, primes))
        if primes and (base := self.leaf(key(word, index))) and (not found or self._is_slope(text, end)):
            found = Node("primed", base, value=primes)
        if re.fullmatch(r"[A-Za-z]{2,}\d*", index) and index not in LETTERS:
            # Without braces TeX lowers one letter only.
            short, rest = self.leaf(key(word, index[0])), index[1:]
            if short and found and text[start] == "\\" and all(map(self.leaf, rest)):
                raise two_readings(f"{word}_{{{index}}}", f"{word}_{index[0]}·{rest}", "put the index in braces")
            if short and not found and not primes and (rest[0].isupper() or (self.is_latex and rest[0] != "i")):
                return short, tail.start("index") + 1, text
        if not found:
            raise self.vocabulary.unknown(key(word, index, primes), text[start:end], start + 1)
        return self._before_power(found, tail, text)

    def _is_slope(self, text: str, end: int) -> bool:
        """I′(z) is a derivative, even where I′ is a name."""
        return bool(re.compile(rf"{_BRACKET}\s*[xyzt]\s*(?:\\right\s*)?\)").match(text, end))
