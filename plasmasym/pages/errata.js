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

  // The site's page has each derivation and its title once, to stay small, and copies them into an entry that is opened.
  document.querySelector(".errata").addEventListener("click", (event) => {
    const opened = event.target.closest("details"), all = document.querySelectorAll(".derivation");
    for (const link of opened?.querySelectorAll("a.steps") ?? [])
      link.outerHTML = document.getElementById(link.hash.slice(1)).innerHTML;
    for (const list of opened?.querySelectorAll("[data-rests-on]") ?? []) {
      const earlier = list.dataset.restsOn.trim().split(" ").map((place) => all[place].children);
      list.innerHTML += ` ${earlier.map(([title, steps]) => `<a href="#${steps.id}">${title.innerHTML}</a>`).join("; ")}.`;
      delete list.dataset.restsOn;
    }
  });
})();
