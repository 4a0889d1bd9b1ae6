const BUILD = {{ build | tojson }};
const NOTE_MS = 5000;
const state = { failure: null, outdated: false, overtaken: false, offline: false, started: false };
let noteTimer, persistenceAsked = false;

/** The one thing that most needs saying, in the strip above the keys. */
function showStatus() {
  const refused = handheld.store.refused;
  const problem = state.failure === null ? refused && say("Not saved: this browser refuses to store. Save your jobs as files.")
    : state.started ? say("pipecalc has stopped. What was saved is safe.")
    : say("pipecalc could not load. Try again with a signal.");
  const note = state.overtaken ? say("Brought up to date with another tab.") : state.outdated && say("A new version is ready.");
  for (const [id, text] of [["problem", problem || ""], ["note", (!problem && note) || ""]]) {
    if (element(id).textContent !== text) element(id).textContent = text;
  }
  if (state.failure !== null) element("open-name").hidden = true;
  element("problem").title = state.failure ?? "";
  element("restart").hidden = state.failure === null && !(state.outdated && !refused);
  element("offline").textContent = state.offline ? say("Works without a signal.")
    : isSecureContext ? say("Not stored for use without a signal yet.")
    : say("This address has no https, so it needs a signal.");
}

function showScreen({ size: [width, height], pixels, language, takesText }) {
  const canvas = document.querySelector("canvas");
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  showPixels(pixels);
  if (language !== document.documentElement.lang) speak(language);
  element("open-name").hidden = !takesText;
  state.started = true;
  showStatus();
  if (!persistenceAsked && [...handheld.store.files.keys()].some((name) => name.endsWith(".job"))) {
    persistenceAsked = true; // asks the browser not to clear jobs when it runs short of room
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

function connectName() {
  element("open-name").onclick = () => {
    element("name").querySelector("form").reset();
    element("name").showModal();
  };
  element("name").querySelector("form").onsubmit = () => {
    const text = element("typed").value.normalize().replace(/\s+/g, " ").trim();
    if (text) handheld.ask("enter_text", [text]);
  };
}

speak(startingLanguage());
const handheld = new Handheld(fitCanvas(), {
  frame: showScreen,
  lines: showLines,
  overtaken,
  failure(text) { state.failure = text; showStatus(); },
});
connectKeys((key) => handheld.ask("press", [key]), false);
const listJobs = connectFiles(handheld);
connectName();
showStatus();
keepOffline().catch(() => {}); // the sheet of files says that it needs a signal

addEventListener("resize", () => handheld.resize(fitCanvas()));
for (const change of ["storage", "visibilitychange", "pageshow"]) {
  addEventListener(change, () => document.hidden || handheld.refresh());
}
addEventListener("beforeinstallprompt", (event) => {
  element("install").hidden = false;
  element("install").onclick = () => { element("install").hidden = true; event.prompt(); };
});
element("restart").onclick = () => location.reload();
for (const sheet of document.querySelectorAll("dialog")) {
  sheet.onclick = ({ target }) => { if (target === sheet || target.matches(".close")) sheet.close(); };
  sheet.onclose = () => document.activeElement?.blur(); // so that Enter stays ENT
}
