// The element for a row, as pipecalc/touch/describe.py describes it.
const AFTER = { opens: "right", choice: "down", chosen: "tick" };

/** `tap` is one of pipecalc/touch/taps.py, with what it takes besides the index of its row. */
function tappable(made, [tap, value], label) {
  made.dataset.tap = tap;
  if (value !== undefined) made.dataset.value = value;
  if (label) made.setAttribute("aria-label", label);
  return made;
}

function valueOf({ value, state }, unit) {
  const digits = state === "derived" ? `(${value})` : state === "typing" ? value.replace(/_$/, "") : value === "-" ? "–" : value;
  return make("span", "value", make("span", "digits", digits), unit && make("span", "unit", unit));
}

function counter({ label, value }) {
  const step = (name, more, words) => tappable(make("button", "icon", symbol(name)), ["add", more], say(words, { label }));
  const count = tappable(make("button", value ? "count" : "count none", make("span", "digits", value || "0")), ["count"]);
  count.title = say("Type the count of {label}", { label });
  return make("span", "counter", step("minus", -1, "{label}: one less"), count, step("plus", 1, "{label}: one more"));
}

/** The pipes beside a node of a tree: each a shape, the lane that it starts in, and whether it is hot. */
function lanes(pieces) {
  const made = make("span", "lanes", ...pieces.map(([shape, lane, hot]) => {
    const piece = make("i", hot ? `${shape} hot` : shape);
    piece.style.setProperty("--at", lane);
    return piece;
  }));
  made.style.setProperty("--at", Math.max(...pieces.map(([, lane]) => lane)));
  return made;
}

function rowElement(row) {
  const counted = row.state === "counted", leads = !row.icon && !row.menu && AFTER[row.state];
  const words = make(
    "span", "words", make("span", "", make("span", "label", row.label), row.size && " ", row.size && make("span", "size", row.size)),
    ...(row.remark ? [" ", make("span", "remark", row.remark)] : []),
    ...(row.warnings ?? []).flatMap((text) => [" ", make("span", "flag", symbol("warning"), text)]),
  );
  const body = make(
    "div", "body", row.icon && symbol(row.icon), row.number !== undefined && make("span", "number", row.number), " ", words, " ",
    row.value && !counted && valueOf(row, !row.units && row.unit),
  );
  if (leads) (body.querySelector(".value") ?? body).append(symbol(leads));
  if (row.tap || counted) {
    body.dataset.tap = "row";
    body.setAttribute("role", "button");
    body.tabIndex = 0;
  }
  const units = row.units && tappable(make("button", "units", make("span", "", row.unit, symbol(row.unit ? "down" : "convert"))), ["units"]);
  if (units) units.title = say("Another unit, or another way to give this");
  const steps = row.steps && tappable(make("button", "icon steps", symbol("down")), ["steps"], say("Choose from a list"));
  const menu = row.menu && tappable(make("button", "icon", symbol("menu")), ["row menu"], say("Menu of {label}", row));
  const made = make("li", `row ${row.state ?? ""}`, row.lanes && lanes(row.lanes), body, (steps || units) && make("span", "ways", steps, units), counted && counter(row), menu);
  made.classList.toggle("hot", Boolean(row.hot));
  made.classList.toggle("explained", counted && row.tap);
  made.dataset.row = "";
  return made;
}

/** A row as one line of text. */
function rowText({ number, label, size, value, unit = "", state, remark, warnings = [] }) {
  const shown = state === "derived" ? `(${value}${unit})` : value === "-" ? value : value && value + unit;
  return [number, label, size, shown, remark, ...warnings.map((text) => `!${text}`)].filter(Boolean).join(" ");
}
