const TEXTS = {{ texts | tojson }};
const element = (id) => document.getElementById(id);

function startingLanguage() {
  const phones = navigator.languages.map((tag) => tag.split("-")[0].toLowerCase());
  return {{ language | tojson }} ?? phones.find((code) => code in TEXTS) ?? "en";
}

/** In the page's language, with `blanks` for each {name}. */
function say(english, blanks = {}) {
  const text = TEXTS[document.documentElement.lang][english] ?? english;
  return text.replace(/\{(\w+)\}/g, (_whole, name) => blanks[name]);
}

function speak(code) {
  document.documentElement.lang = code;
  for (const holder of document.querySelectorAll("[data-say]")) {
    holder.dataset.say ||= holder.textContent;
    holder.textContent = say(holder.dataset.say);
  }
}
