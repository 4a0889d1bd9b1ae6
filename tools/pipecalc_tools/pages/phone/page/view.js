/** Shows the views that pipecalc/touch/describe.py gives. It knows no calculator, and makes anew only what has changed. */
class View {
  now = {};
  #made = new Map(); // for each holder or row, what it was made from
  #rows = [];
  #scrolled = []; // for each screen on the stack
  #restored = null; // where the next frame is to scroll to

  show(view) {
    const before = this.now, moved = view.screen !== before.screen || view.language !== before.language;
    if (moved) this.#leave(before, view);
    this.now = view = { ...view, rows: view.sameRows ? before.rows : view.rows ?? [] };
    document.querySelector("main").dataset.kind = view.kind;
    this.#fill("title", view.title, (title) => [title]);
    this.#fill("context", view.context, (parts) => [parts.join(" · ")]);
    this.#fill("tabs", [view.tabs, view.tab], tabs);
    this.#showRows(view, moved);
    this.#fill("parts", [view.parts, view.lines, view.typed, view.legends, !view.rows.length && view.empty], reading);
    this.#fill("warnings", view.warnings ?? [], (all) => all.map(warning));
    this.#showAnswer(view);
    this.#showButtons(view);
    showLines(transcript(view));
    if (moved) this.#restored = this.#scrolled[view.depth] ?? 0;
    if (moved || view.cursor !== before.cursor || view.kind === "form") this.#follow();
  }

  /** The index of the row that an element is in, or -1. */
  indexOf(target) {
    return this.#rows.indexOf(target.closest("[data-row]"));
  }

  #leave(before, view) {
    this.#scrolled[before.depth] = this.#restored ?? element("screen").scrollTop;
    this.#scrolled.length = view.depth + (view.depth < before.depth);
    this.#made.clear();
    this.#rows = [];
    element("rows").replaceChildren();
  }

  #isNew(holder, source) {
    const text = JSON.stringify(source), isNew = this.#made.get(holder) !== text;
    this.#made.set(holder, text);
    return isNew;
  }

  #fill(id, source, build) {
    if (this.#isNew(id, source)) element(id).replaceChildren(...build(source).filter(Boolean));
  }

  #showRows({ rows, cursor, everyday, sameRows }, moved) {
    if (moved || !sameRows) {
      for (const gone of this.#rows.splice(rows.length)) gone.remove();
      rows.forEach((row, index) => {
        if (!this.#isNew(index, row) && this.#rows[index]) return;
        const made = rowElement(row);
        made.classList.toggle("everyday", index + 1 === everyday);
        if (this.#rows[index]) this.#rows[index].replaceWith(made);
        else element("rows").append(...(row.group ? [make("li", "group", row.group)] : []), made);
        this.#rows[index] = made;
      });
    }
    const marked = element("rows").querySelector("[aria-current]");
    if (marked === this.#rows[cursor]) return;
    marked?.removeAttribute("aria-current");
    this.#rows[cursor]?.setAttribute("aria-current", true);
  }

  /** Keeps the cursor in view. It waits for the frame's layout, so that it costs none of its own. */
  #follow() {
    requestAnimationFrame(() => {
      if (this.#restored !== null) element("screen").scrollTop = this.#restored;
      this.#restored = null;
      this.#rows[this.now.cursor]?.scrollIntoView({ block: "nearest" });
    });
  }

  #showAnswer({ answer, message, refused, hasAnswer, behind }) {
    this.#fill("answer", [answer, message], () => (message ? [make("p", "message", message)] : answer ? answerLines(answer) : []));
    element("answer").className = `${message && hasAnswer ? "waiting" : ""} ${refused ? "refused" : ""} ${behind ? "behind" : ""}`;
    element("answer").dataset.tap = answer?.tap ?? "";
  }

  #showButtons({ buttons, depth, kind }) {
    const corner = buttons.find(([label]) => !label), named = buttons.filter(([label]) => label);
    this.#fill("offers", named, () => named.map(([label, keys], index) => tappable(make("button", index ? "" : "main", label), keys)));
    element("menu").dataset.tap = corner?.[1] ?? "";
    element("menu").hidden = !corner;
    element("back").hidden = !depth;
    element("open-name").hidden = kind !== "name";
    element("report").hidden = kind !== "tree";
    element("buttons").hidden = !named.length && kind !== "name";
  }
}

const warning = (text) => make("p", "warning", symbol("warning"), text);

function tabs([titles = [], chosen]) {
  return titles.map((title, index) => {
    const tab = make("button", "", title);
    tab.setAttribute("aria-current", index === chosen);
    return tab;
  });
}

function answerLines({ large, small = [], aside, picture, leadsTo }) {
  const figure = (each) => make("span", "figure", each.label && make("span", "label", each.label), " ", valueOf(each, each.unit), " ");
  const paths = picture?.map((d, index) => vector("path", { d, class: index ? "filled" : "" }));
  const drawing = paths && vector("svg", { class: "picture", viewBox: "0 0 24 24", "aria-hidden": true }, ...paths);
  const working = leadsTo && make("span", "working", leadsTo, symbol("right"));
  return [
    make("div", "line large", ...large.map(figure), drawing),
    small.length > 0 && make("div", "line", ...small.map(figure)),
    (aside || working) && make("div", "line foot", make("span", "aside", aside), " ", working),
  ];
}

/** What a screen has in the place of rows. Figures that follow each other share a card. */
function reading([parts = [], lines, typed, legends, empty]) {
  if (lines) return [make("pre", "", lines.join("\n"))];
  if (legends) return [make("p", "typed", typed), make("div", "legends", ...legends.map((text) => make("span", "", text)))];
  const made = empty ? [make("p", "", empty)] : [];
  for (const part of parts) {
    if (part.label === undefined) made.push(part.warning ? warning(part.warning) : make("p", "", part.text));
    else {
      if (!made[made.length - 1]?.matches(".figures")) made.push(make("ul", "figures"));
      made[made.length - 1].append(rowElement(part));
    }
  }
  return made;
}

/** The screen as lines of text, with ">" at the cursor. */
function transcript({ title, context, rows, cursor, parts = [], lines = [], typed, empty, warnings = [], answer, message }) {
  const figures = (all = []) => all.map(({ value, unit }) => value + unit).join(" ");
  return [
    [title, ...context].join(" "),
    ...rows.map((row, index) => (index === cursor ? ">" : " ") + rowText(row)),
    ...parts.map((part) => part.text ?? (part.warning ? `!${part.warning}` : rowText(part))),
    ...lines, typed, !rows.length && empty,
    answer?.aside, figures(answer?.large), figures(answer?.small), message,
    ...warnings.map((text) => `!${text}`),
  ].filter(Boolean);
}
