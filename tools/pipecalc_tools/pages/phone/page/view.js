/** Shows the views that pipecalc/touch/describe.py gives. It knows no calculator, and makes anew only what has changed. */
class View {
  now = {};
  #page = {}; // the last view that filled the page: a menu or a name lies over it
  #popup = new Popup();
  #made = new Map(); // for each holder or row, what it was made from
  #rows = [];
  #scrolled = []; // for each screen on the stack
  #restored = null; // where the next frame is to scroll to

  show(view) {
    this.now = view = { ...view, rows: view.sameRows ? this.now.rows : view.rows ?? [] };
    const covered = Boolean(view.over) || view.kind === "name";
    if (covered !== this.#page.covered) for (const row of this.#rows) row.toggleAttribute("data-row", !covered);
    if (covered) this.#page.covered = true;
    else this.#showPage(view);
    showLines(transcript(view));
    this.#popup.show(view);
  }

  /** The index of the row that an element is in, or -1. */
  indexOf(target) {
    return this.now.over ? this.#popup.indexOf(target) : this.#rows.indexOf(target.closest("[data-row]"));
  }

  #showPage(view) {
    const before = this.#page, moved = view.screen !== before.screen || view.language !== before.language;
    if (moved) this.#leave(before, view);
    this.#page = { ...view, covered: false };
    const main = document.querySelector("main");
    if (moved) main.dataset.kind = view.kind;
    main.classList.toggle("with-pad", Boolean(view.pad));
    main.classList.toggle("with-outcome", Boolean(view.pad || view.answer || view.message || view.warnings?.length));
    main.classList.toggle("picking", Boolean(view.prompt));
    this.#fill("title", view.title, withLongWords);
    this.#fill("context", view.context, (parts) => [parts.join(" · ")]);
    this.#fill("tabs", [view.tabs, view.tab], tabs);
    this.#fill("introduction", view.introduction ?? "", withLongWords);
    this.#showRows(view, moved);
    this.#fill("parts", [view.parts, view.lines, !view.rows.length && view.empty], reading);
    this.#fill("warnings", view.warnings ?? [], (all) => all.map(warning));
    this.#fill("remarks", view.remarks ?? [], (all) => all.map((text) => make("p", "", text)));
    this.#showAnswer(view);
    this.#showButtons(view);
    this.#showPad(view.pad);
    if (moved) this.#restored = this.#scrolled[view.depth] ?? 0;
    if (moved || view.cursor !== before.cursor || view.pad || view.rows[view.cursor]?.state === "typing") this.#follow(moved);
  }

  #leave(before, view) {
    this.#scrolled[before.depth] = this.#restored ?? scroller().scrollTop;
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
  #follow(moved) {
    requestAnimationFrame(() => {
      if (this.#restored !== null) scroller().scrollTop = this.#restored;
      this.#restored = null;
      if (moved && !this.#page.cursor) return; // what stands above the first row comes first
      const row = this.#rows[this.#page.cursor], answer = element("answer");
      row?.style.setProperty("scroll-margin-bottom", `${getComputedStyle(answer).position === "sticky" ? answer.offsetHeight : 0}px`);
      row?.scrollIntoView({ block: "nearest" });
    });
  }

  #showAnswer({ answer, message, refused, hasAnswer, behind, warnings }) {
    const warned = warnings?.length > 0;
    this.#fill("answer", [answer, message, warned], () => (message ? [make("p", "message", message)] : answer ? answerLines(answer, warned) : []));
    element("answer").className = `${hasAnswer ? "steady" : ""} ${refused ? "refused" : ""} ${behind ? "behind" : ""}`;
    element("answer").dataset.tap = answer?.leadsTo ? "answer" : "";
  }

  #showButtons({ buttons, menu, depth, kind, undo, prompt }) {
    this.#fill("offers", buttons, () => buttons.map((label, index) => tappable(make("button", index ? "" : "main", label), ["button", index])));
    element("menu").hidden = !menu;
    element("back").hidden = !depth;
    element("report").hidden = kind !== "tree" || Boolean(prompt);
    element("buttons").hidden = !buttons.length && element("report").hidden;
    for (const [id, text] of [["undo", undo], ["prompt", prompt]]) {
      element(id).hidden = !text;
      if (this.#isNew(id, text)) element(id).firstChild.textContent = text ?? "";
    }
  }

  #showPad(pad) {
    element("keypad").hidden = !pad;
    element("rows").classList.toggle("replacing", Boolean(pad?.replaces));
    if (!pad || !this.#isNew("keypad", { ...pad, replaces: null })) return;
    element("point").hidden = !pad.point;
    element("sign").hidden = !pad.sign;
    element("sign").textContent = pad.sign;
    element("sign").title = pad.sign === "+" ? say("Add an amount") : say("Change the sign");
    element("next").hidden = !pad.next;
  }
}

/** With little height the rows and what is under them scroll together. */
const scroller = () => element(getComputedStyle(element("screen")).overflowY === "auto" ? "screen" : "body");

const warning = (text) => make("p", "warning", symbol("warning"), text);

function tabs([titles = [], chosen]) {
  return titles.map((title, index) => {
    const tab = tappable(make("button", "", title), ["tab", index]);
    tab.setAttribute("aria-current", index === chosen);
    return tab;
  });
}

function answerLines({ large, small = [], aside, picture, leadsTo, nudges }, warned) {
  const figure = (each) => make("span", "figure", each.label && make("span", "label", each.label), " ", valueOf(each, each.unit), " ");
  const paths = picture?.map((d, index) => vector("path", { d, class: index ? "filled" : "" }));
  const drawing = paths && vector("svg", { class: "picture", viewBox: "0 0 24 24", "aria-hidden": true }, ...paths);
  const sizes = nudges ? [
    tappable(make("button", "", symbol("left"), say("Smaller")), ["nudge", -1]),
    tappable(make("button", "", say("Larger"), symbol("right")), ["nudge", 1]),
  ] : [];
  return [
    make("div", "line large", ...large.map(figure), drawing),
    small.length > 0 && make("div", "line small", ...small.map(figure)),
    (aside || warned) && make("p", "aside", warned && make("span", "warned", symbol("warning"), say("Mind the warning")), " ", aside),
    leadsTo && make("div", "foot", ...sizes, make("button", "working", leadsTo, symbol("right"))),
  ];
}

/** A paragraph or a warning. Its details are folded under it. */
function paragraph({ text, warning: caution, folded }) {
  const first = caution ? warning(caution) : make("p", "", text);
  if (!folded) return first;
  return make("details", caution && "cautions", make("summary", "", first, symbol("down")), ...folded.map((detail) => make("p", "", detail)));
}

/** What a screen has in the place of rows. Figures that follow each other share a card. */
function reading([parts = [], lines, empty]) {
  if (lines) return [make("pre", "", lines.join("\n"))];
  const made = empty ? [make("p", "", empty)] : [];
  for (const part of parts) {
    if (part.label === undefined) made.push(paragraph(part));
    else {
      if (!made[made.length - 1]?.matches(".figures")) made.push(make("ul", "figures"));
      made[made.length - 1].append(rowElement(part));
    }
  }
  return made;
}

/** The screen as lines of text, with ">" at the cursor. */
function transcript({ title, context, rows, cursor, parts = [], lines = [], typed, empty, warnings = [], remarks = [], answer, message, prompt, introduction, undo }) {
  const figures = (all = []) => all.map(({ value, unit }) => value + unit).join(" ");
  return [
    [title, ...context].join(" "), prompt, introduction,
    ...rows.map((row, index) => (index === cursor ? ">" : " ") + rowText(row)),
    ...parts.flatMap((part) => [part.text ?? (part.warning ? `!${part.warning}` : rowText(part)), ...(part.folded ?? [])]),
    ...lines, typed, !rows.length && empty,
    answer?.aside, figures(answer?.large), figures(answer?.small), message,
    ...warnings.map((text) => `!${text}`), ...remarks, undo,
  ].filter(Boolean);
}
