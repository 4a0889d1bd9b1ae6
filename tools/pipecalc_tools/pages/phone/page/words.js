const TEXTS = {{ texts | tojson }};
const element = (id) => document.getElementById(id);

/** A long word knows its length, so that it can shrink where it would otherwise break. */
function withLongWords(text) {
  return text.split(/(\p{L}{10,})/u).map((part, index) => {
    if (index % 2 === 0) return part;
    const word = Object.assign(document.createElement("span"), { className: "long", textContent: part });
    word.style.setProperty("--letters", part.length);
    return word;
  }).filter(Boolean);
}

/** An element. Its children that are text stay text, and those that are empty are left out. */
function make(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children.filter(Boolean).flatMap((child) => (typeof child === "string" ? withLongWords(child) : child)));
  return made;
}

function vector(tag, attributes, ...children) {
  const made = document.createElementNS(element("i-back").namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/** A copy of its path, since many of <use> are slow to style. */
function symbol(name) {
  const path = (element(`i-${name}`) ?? element("i-calculator")).firstChild.cloneNode();
  return vector("svg", { "aria-hidden": true, viewBox: "0 0 24 24" }, path);
}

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
    holder.replaceChildren(...withLongWords(say(holder.dataset.say)));
  }
}
