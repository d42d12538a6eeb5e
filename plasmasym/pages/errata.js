// The filter is kept in the address, and set before the entries are laid out, so a reload finds the same place.
(() => {
  const only = new URLSearchParams(location.search).get("only");
  document.getElementById(`only-${only}`)?.click();
  document.querySelector(".errata fieldset").onchange = (event) => {
    const address = new URL(location), verdict = event.target.id.replace("only-", "");
    address.search = verdict === "all" ? "" : `only=${verdict}`;
    address.hash = "";
    history.replaceState(null, "", address);
  };

  const form = document.querySelector(".jumps form"), field = form.elements[0];
  const plain = (number) => number.toLowerCase().replace(/[()\s]/g, "").replace(",", ".").replace(/^1\./, "i.").replace(/['′’]/, "-prime");
  field.oninput = () => field.setCustomValidity("");
  form.onsubmit = (event) => {
    event.preventDefault();
    const entry = [...document.querySelectorAll(".errata article")].find((entry) => plain(entry.id) === plain(field.value));
    if (entry) location.assign(`#${entry.id}`);
    else field.setCustomValidity("No equation here has this number. The index lists them all.");
    field.reportValidity();
  };

  // To stay small, the site's page has each title once, and loads the steps when some are first opened.
  let loaded;
  const load = () => (loaded ??= new Promise((onload) => {
    document.head.append(Object.assign(document.createElement("script"), { src: "errata-steps.js", onload }));
  }));
  addEventListener("toggle", async ({ target: opened }) => {
    const all = document.querySelectorAll(".derivation"), empty = opened.querySelectorAll("[data-steps]:empty");
    for (const list of opened.querySelectorAll("[data-rests-on]")) {
      const earlier = list.dataset.restsOn.trim().split(" ").map((place) => all[place].children);
      list.innerHTML += ` ${earlier.map(([title, steps]) => `<a href="#${steps.id}">${title.innerHTML}</a>`).join("; ")}.`;
      delete list.dataset.restsOn;
    }
    if (!empty.length) return;
    await load();
    for (const place of empty) place.innerHTML = STEPS[place.dataset.steps];
    opened.dispatchEvent(new Event("toggle")); // for maths.js to fit them
  }, true);
})();
