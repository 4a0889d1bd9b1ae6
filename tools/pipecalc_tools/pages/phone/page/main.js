const BUILD = {{ build | tojson }};
const NOTE_MS = 5000, PAUSE_MS = 200;
const state = { failure: null, outdated: false, overtaken: false, offline: false, started: false };
let noteTimer, pauseTimer, persistenceAsked = false;

function setText(id, text) {
  if (element(id).textContent !== text) element(id).textContent = text;
}

/** The one thing that most needs saying, in the strip under the title. */
function showStatus() {
  const refused = handheld.store.refused;
  const problem = state.failure === null ? refused && say("Not saved: this browser refuses to store. Save your jobs as files.")
    : state.started ? say("pipecalc has stopped. What was saved is safe.")
    : say("pipecalc could not load. Try again with a signal.");
  const note = state.overtaken ? say("Brought up to date with another tab.") : state.outdated && say("A new version is ready.");
  setText("problem", problem || "");
  setText("note", (!problem && note) || "");
  element("problem").title = state.failure ?? "";
  element("restart").hidden = state.failure === null && !(state.outdated && !refused);
  setText("offline", state.offline ? say("Works without a signal.")
    : isSecureContext ? say("Not stored for use without a signal yet.")
    : say("This address has no https, so it needs a signal."));
}

function showScreen(described) {
  if (described.language !== document.documentElement.lang) speak(described.language);
  view.show(described);
  names.follow(described);
  setText("working", "");
  if (!described.over) element("keeping").hidden = !described.firstJob;
  if (described.firstJob) element("keeping").replaceChildren(...withLongWords(keeping()));
  countLevels();
  clearTimeout(pauseTimer);
  if (described.behind) pauseTimer = setTimeout(() => handheld.ask("pause"), PAUSE_MS);
  state.started = true;
  showStatus();
  if (!persistenceAsked && [...handheld.store.files.keys()].some((name) => name.endsWith(".job"))) {
    persistenceAsked = true; // asks the browser not to clear jobs when it runs short of space
    navigator.storage?.persist?.().catch(() => {});
  }
}

/** Whether to go on. An outdated tab must not read what a later version has stored. */
function overtaken() {
  if (state.outdated) {
    location.reload();
    return false;
  }
  if (element("files").open) listJobs();
  state.overtaken = true;
  clearTimeout(noteTimer);
  noteTimer = setTimeout(() => { state.overtaken = false; showStatus(); }, NOTE_MS);
  return true;
}

async function keepOffline() {
  const workers = navigator.serviceWorker;
  workers.onmessage = ({ data: build }) => {
    state.outdated = build !== BUILD;
    if (state.outdated && !state.started) location.reload(); // this version's files may have gone
    showStatus();
  };
  const registration = await workers.register({{ service_worker | tojson }}, { updateViaCache: "none" });
  // From the home screen a page can stay open for weeks, and is never loaded again.
  document.addEventListener("visibilitychange", () => document.hidden || registration.update().catch(() => {}));
  const check = () => { state.offline = Boolean(registration.active); showStatus(); };
  workers.oncontrollerchange = check;
  check();
}

const openSheet = () => document.querySelector("#files[open], #reader[open]");

/** What Back has to close before it may leave. */
function countLevels() {
  const { depth = 0, pad, prompt } = view.now;
  levelsAre(depth + [pad, prompt, openSheet()].filter(Boolean).length);
}

function goBack() {
  if (element("name").open) return names.finish();
  if (!openSheet()) return handheld.ask("back");
  openSheet().close();
  countLevels();
}

function press(key) {
  if (view.now.kind === "page" && (key === "UP" || key === "DOWN")) {
    scroller().scrollBy(0, (key === "UP" ? -0.7 : 0.7) * scroller().clientHeight);
  }
  return handheld.ask("press", [key]);
}

speak(startingLanguage());
const view = new View();
const levelsAre = connectBack(goBack);
const handheld = new Handheld({
  view: showScreen,
  working(text) { element("working").textContent = text; },
  overtaken,
  failure(text) { state.failure = text; element("working").textContent = ""; showStatus(); },
});
const names = connectName(handheld);
connectKeys(press, false, { Backspace: "BACK" });
connectTaps(handheld, view, names);
const listJobs = connectFiles(handheld, countLevels);
const openReport = connectReport(handheld, countLevels);
showStatus();
keepOffline().catch(() => {}); // the sheet of files says that it needs a signal

addEventListener("hashchange", ({ newURL }) => {
  history.replaceState(history.state, "", location.href.split("#")[0]);
  if (newURL.endsWith("#report")) openReport();
});
for (const change of ["storage", "visibilitychange", "pageshow"]) {
  addEventListener(change, () => document.hidden || handheld.refresh());
}
addEventListener("beforeinstallprompt", (event) => {
  element("install").hidden = false;
  element("install").onclick = () => { element("install").hidden = true; event.prompt(); };
});
element("restart").onclick = () => location.reload();
for (const sheet of [element("files"), element("reader")]) {
  sheet.onclick = ({ target }) => { if (target === sheet || target.closest(".close")) sheet.close(); };
  sheet.onclose = () => { document.activeElement?.blur(); countLevels(); };
}
// Android's Back goes to an open dialog, and not through the history.
element("popup").oncancel = (event) => { event.preventDefault(); goBack(); };
addEventListener("keydown", ({ target }) => target.closest?.("input") || document.body.classList.add("keyboard"), true);
