/** The open job's report: to read, print and send. Gives the function that opens it. */
function connectReport(handheld, onOpen) {
  const paper = element("paper").attachShadow({ mode: "open" });
  const margins = document.head.appendChild(document.createElement("style"));
  let file, renewing = null;
  const parties = connectParties((texts) => {
    const mine = (renewing = handheld.ask("set_parties", [texts]).then(load).finally(() => { if (renewing === mine) renewing = null; }));
  });

  /** Gives what the firmware has for the form, or nothing if there is no report. */
  async function load() {
    const today = new Date(Date.now() - 60000 * new Date().getTimezoneOffset()).toISOString().slice(0, 10);
    const [name, html, given] = (await handheld.ask("report", [today])) ?? [];
    if (!html) return null;
    const frame = Object.assign(document.createElement("iframe"), { title: say("Report"), srcdoc: html });
    frame.setAttribute("sandbox", "allow-same-origin"); // no script runs in it
    element("reader").querySelector("iframe")?.remove();
    element("reader").append(frame);
    // Phones print the page around a frame, not the frame. So the page has a copy, for paper alone.
    paper.replaceChildren(new DOMParser().parseFromString(html, "text/html").documentElement);
    margins.textContent = paper.getElementById("margins").textContent; // @page counts only outside a shadow tree
    file = new File([html], `${fileStem(name)}.html`, { type: "text/html" });
    return { name, given };
  }

  async function open() {
    const loaded = await load();
    if (!loaded) return;
    document.title = loaded.name; // which names the PDF
    parties.show(loaded.given);
    element("send-report").textContent = canShare(file) ? say("Share") : say("Save");
    if (!element("reader").open) element("reader").showModal();
    onOpen();
  }

  /** With what he has just typed. Otherwise at once, since a phone shares only during a touch. */
  const whenCurrent = (action) => () => {
    parties.keep();
    return renewing ? renewing.then(action) : action();
  };

  element("report").onclick = open;
  element("print").onclick = whenCurrent(() => print());
  element("send-report").onclick = whenCurrent(() => send(file));
  element("reader").addEventListener("close", () => {
    parties.keep();
    document.title = "pipecalc";
  });
  return open;
}

/** The form over the report that asks for client, address and author. `onChange` gets the three texts. */
function connectParties(onChange) {
  const UNPRINTABLE = /[\s\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069\ufffe\uffff]+/gu;
  const ROOM_FOR_BOTH = 600; // px of height
  const fold = Object.assign(make("details"), { id: "parties" });
  let kept = "{}";
  const typed = () => Object.fromEntries([...fold.querySelectorAll("input")].map(
    (input) => [input.name, input.value.normalize().replace(UNPRINTABLE, " ").trim()]));

  function keep() {
    const texts = typed();
    if (JSON.stringify(texts) === kept) return;
    kept = JSON.stringify(texts);
    onChange(texts);
  }

  /** Each field has a name, a label, its longest text and its text. */
  function show(fields) {
    const form = make("form", "", ...fields.map(([name, label, maxLength, value]) =>
      make("label", "", label, Object.assign(make("input"), { name, value, maxLength, autocomplete: "off" }))),
    make("button", "main", say("Done")));
    form.onchange = keep;
    form.onsubmit = (event) => { event.preventDefault(); keep(); fold.open = false; document.activeElement?.blur(); };
    fold.replaceChildren(make("summary", "", make("p", "", say("Client, address and author")), symbol("down")), form);
    fold.hidden = fields.length === 0;
    const { client, address } = typed();
    fold.open = !client && !address && innerHeight >= ROOM_FOR_BOTH;
    kept = JSON.stringify(typed());
  }

  document.addEventListener("visibilitychange", () => document.hidden && keep()); // the page may never come back
  element("reader").append(fold);
  return { show, keep };
}
