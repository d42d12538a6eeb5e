"""What a run of letters is: one symbol, a function, a constant, or several symbols side by side."""

import re
from difflib import get_close_matches

from plasmasym.engine.reading.names import HEAD, TAIL, index_of, primes_in
from plasmasym.engine.reading.spellings import FUNCTIONS, LETTERS, REFUSED, key
from plasmasym.engine.reading.tree import Node, Unreadable, two_readings
from plasmasym.engine.reading.vocabulary import Vocabulary

_CONSTANTS = {"i": "i", "j": "i", "pi": "pi"}
_LONG_WORDS = [word for word in (*FUNCTIONS, *LETTERS) if len(word) > 2]
_HIDDEN_WORD = re.compile("|".join([*_LONG_WORDS, "pi", "ln", "mu", "nu", "tg"]))
_LABEL = re.compile(r"\^\s*(?:\{(\w)\}|(\w))")


def refused(word: str, column: int) -> Unreadable:
    return Unreadable(f"'{word}' at column {column} is {REFUSED[word.lstrip(chr(92))]}; only scalar algebra is checked")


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

    def at(self, text: str, start: int) -> tuple[Node | str, int, str]:
        """The symbol or function that starts here, its end, and the text to go on with."""
        head = HEAD.match(text, start)
        assert head
        word, is_command = head[0].lstrip("\\"), head[0].startswith("\\")
        tail = TAIL.match(text, head.end())
        assert tail
        if word in FUNCTIONS and not self.leaf(word):
            if word == "log" and index_of(tail).strip("{}") in ("10", "₁₀") and not tail["power"]:
                return "lg", tail.end(), text
            return FUNCTIONS[word], head.end(), text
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
        if not all(letters) or len(word) > 5 or len(set(word)) < len(word) or _HIDDEN_WORD.search(word):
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

    def _indexed(self, word: str, tail: re.Match[str], text: str, start: int) -> tuple[Node, int, str]:
        index, primes, end = index_of(tail), primes_in(tail[0]), tail.end()
        label = _LABEL.fullmatch(tail["power"]) if tail["power"] else _LABEL.match(text, end)
        if label and index and (found := self.leaf(key(word, f"{index}^{label[1] or label[2]}", primes))):
            return found, end if tail["power"] else label.end(), text  # the s of E_z^s is no power
        found = self.leaf(key(word, index, primes))
        if re.fullmatch(r"[A-Za-z]{2,}\d*", index) and index not in LETTERS:
            # Without braces TeX lowers one letter only.
            short, rest = self.leaf(key(word, index[0])), index[1:]
            if short and found and text[start] == "\\" and all(map(self.leaf, rest)):
                raise two_readings(f"{word}_{{{index}}}", f"{word}_{index[0]}·{rest}", "put the index in braces")
            if short and not found and not primes and (rest[0].isupper() or (self.is_latex and rest[0] != "i")):
                found, end = short, tail.start("index") + 1
        if not found:
            raise self.vocabulary.unknown(key(word, index, primes), text[start:end], start + 1)
        if tail["power"]:
            after = tail.end("power")
            return found, tail.start("power"), text[:after] + " " * (end - after) + text[end:]
        return found, end, text
