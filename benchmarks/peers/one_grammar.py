"""Derivations written for one grammar each. Prints the length of `parametric` or `context`."""

import sys


def parametric() -> int:
    push, pop, left, right = ("[", 0.0), ("]", 0.0), ("+", 0.0), ("-", 0.0)
    word = [("A", 1.0)]
    for _ in range(17):
        following: list[tuple[str, float]] = []
        for module in word:
            if module[0] == "A" and (size := module[1]) > 0:
                bud = ("A", size / 1.456)
                following += (("F", size), push, left, bud, pop, push, right, bud, pop)
            else:
                following.append(module)
        word = following
    return len(word)


def context() -> int:
    rules = {"001": "1[+F1F1]", "010": "1", "011": "1", "101": "1F1"}
    rules |= dict.fromkeys(("000", "100", "110", "111"), "0")
    word = "F1F1F1"
    for _ in range(50):
        ahead, stack, rights = "", [], []
        for symbol in reversed(word):
            if symbol in "01":
                rights.append(ahead)
                ahead = symbol
            elif symbol == "]":
                stack.append(ahead)
                ahead = ""
            elif symbol == "[":
                ahead = stack.pop()
        behind, following = "", []
        for symbol in word:
            if symbol in "01":
                following.append(rules.get(behind + symbol + rights.pop(), symbol))
                behind = symbol
                continue
            if symbol == "[":
                stack.append(behind)
            elif symbol == "]":
                behind = stack.pop()
            following.append("-" if symbol == "+" else "+" if symbol == "-" else symbol)
        word = "".join(following)
    return len(word)


print({"parametric": parametric, "context": context}[sys.argv[1]]())
