// Finds the sections that have every word. An equation's number finds that equation first.
(() => {
  const SHOWN = 40;
  const COMMON = new Set("a an and do does for how i in is of the to what".split(" "));
  const plain = (text) => text.toLowerCase().replace(/[′’]/g, "'").replace(/[éè]/g, "e").replace(/_/g, " ");
  const escaped = (word) => word.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
  const isNumber = (word) => /^[i2]\.\d+[a-z']*$/.test(word);
  const stem = (word) => word.replace(/(?<=[a-z]{4})(?:ies|ing|ed|es|s|e|y)$/, "");

  function wordsOf(query) {
    const typed = plain(query).replace(/\b([i12]) ?[.,] ?(\d)/g, "$1.$2").split(/[\s,;:()"?]+/).filter(Boolean);
    const words = typed.map((word) => word.replace(/\.$/, "").replace(/^1\.(?=\d+[a-z']*$)/, "i."));
    const telling = words.filter((word) => word && !COMMON.has(word) && !/^eq(uation|n)?$/.test(word));
    return telling.length ? telling : words.filter(Boolean);
  }

  // A word may go on, but I.5 is not I.57. And 1.1 may be an exercise as well as (I.1).
  const sourceOf = (word) =>
    "(?<![\\p{L}\\d])" + (isNumber(word) ? `${escaped(word).replace(/^i/, "[i1]")}(?![\\da-z'])` : escaped(stem(word)));

  function score(section, words, patterns, phrase) {
    const [address, page, title, text] = section, [heading, body] = (section.plain ??= [plain(title), plain(text)]);
    if (words.some((word) => isNumber(word) && heading.startsWith(`(${word})`))) return 1000;
    if (!patterns.every((pattern) => heading.match(pattern) || body.match(pattern))) return 0;
    const inTitle = patterns.filter((pattern) => heading.match(pattern)).length / words.length;
    const isFormula = address.startsWith("reference/") && !page;
    const titleIsQuery = wordsOf(title).map(stem).join(" ") === words.map(stem).join(" ");
    const inText = Math.min((body.match(phrase) ?? []).length, 5);
    return 1 + inText + inTitle * (page ? 10 : 16) + (heading.match(phrase) ? 10 : 0) + 30 * titleIsQuery + 4 * isFormula;
  }

  function item([address, page, title, text], patterns, phrase) {
    const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
    const at = [phrase, ...patterns].map((pattern) => plain(text).search(pattern)).find((place) => place >= 0) ?? 0;
    const start = at < 80 ? 0 : text.indexOf(" ", at - 60) + 1;
    const excerpt = (start ? "…" : "") + text.slice(start, start + 200) + (text.length > start + 200 ? "…" : "");
    const li = make("li");
    li.append(make("a", { href: address, textContent: title }), make("small", { textContent: page }));
    li.append(make("p", { textContent: excerpt }));
    return li;
  }

  const patternsOf = (words) => [words.map((word) => new RegExp(sourceOf(word), "gu")), new RegExp(words.map(sourceOf).join("\\S*\\s+"), "gu")];

  /** The sections that match, best first. */
  window.search = (query) => {
    const words = wordsOf(query), sought = patternsOf(words);
    const scored = SECTIONS.map((section) => [score(section, words, ...sought), section]);
    return scored.filter(([points]) => points).sort((a, b) => b[0] - a[0]).map(([, section]) => section);
  };

  const query = (new URLSearchParams(location.search).get("q") ?? "").trim().slice(0, 200);
  for (const field of document.querySelectorAll("input[name=q]")) field.value = query;
  const words = wordsOf(query), say = (text) => (document.getElementById("found").textContent = text);
  if (!words.length) return say("Type some words, or the number of an equation, such as I.57.");
  const found = search(query);
  if (!found.length) return say(`Nothing has “${query}”. Try fewer words.`);
  say(found.length > SHOWN ? `The best ${SHOWN} of ${found.length} sections:` : `${found.length} found:`);
  document.getElementById("results").append(...found.slice(0, SHOWN).map((x) => item(x, ...patternsOf(words))));
})();
