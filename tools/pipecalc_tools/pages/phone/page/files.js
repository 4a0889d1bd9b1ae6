const LARGEST_FILE = 5e6; // bytes; far more than any job

/** What became of a file, by the code that the firmware's side gives. */
function outcome(file, [code, detail] = []) {
  const blanks = { file, detail };
  switch (code) {
    case "added": return say("'{detail}' has been added.", blanks);
    case "renamed": return say("Another job has that name, so this one has been added as '{detail}'.", blanks);
    case "same": return say("This job is here already, as '{detail}'.", blanks);
    case "foreign": return say("{file} is not a job from pipecalc. On a laptop, 'pipecalc job convert' makes a .job file of a sheet.", blanks);
    case "damaged": return say("{file} is damaged, and has not been added.", blanks);
    case "newer": return say("{file} needs a newer pipecalc.", blanks);
    case "long": return say("{file} has more than {detail} sections, and has not been added.", blanks);
    case "full": return say("There is room for {detail} jobs. Delete one, and open {file} again.", blanks);
    default: return say("{file} could not be read. Try again.", blanks);
  }
}

const fileStem = (name) => name.replace(/[^\p{L}\p{N} ()-]/gu, "_");
const canShare = (file) => Boolean(navigator.share) && (navigator.canShare?.({ files: [file] }) ?? true);

function download(file) {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement("a"), { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

/** Chrome shares only kinds of file that it knows, whatever `canShare` says. A job is read by its content, under any name. */
function shareable(file) {
  const asText = () => new File([file], `${file.name}.txt`, { type: "text/plain" });
  return file.type.startsWith("text/") || (canShare(file) && !/Android|Chrome/.test(navigator.userAgent)) ? file : asText();
}

/** From an iPhone's home screen a download may do nothing, so sharing comes first. */
function send(file) {
  if (!canShare(shareable(file))) download(file);
  else navigator.share({ files: [shareable(file)] }).catch((error) => error.name === "AbortError" || download(file));
}

/** Where jobs are kept, and how they can be lost there. */
function keeping() {
  const apple = "standalone" in navigator || /iPhone|iPad/.test(navigator.userAgent);
  if (navigator.standalone || matchMedia("(display-mode: standalone)").matches) {
    return apple ? say("Jobs are kept in this app on the home screen only; Safari has its own. Save one under Files to keep it safe.")
      : say("Jobs are kept on this phone only. Save one under Files to keep it safe.");
  }
  return apple ? say("Add pipecalc to the home screen before you make a job. Safari erases its jobs after seven days without a visit, and does not pass them on to the home screen.")
    : say("Jobs are kept in this browser only. Put pipecalc on the home screen first, and save a job under Files to keep it safe.");
}

/** The sheet through which jobs leave and enter. Gives the function that lists them anew. */
function connectFiles(handheld, onOpen) {
  const saved = (name) => handheld.store.files.get(name);

  async function list() {
    const jobs = (await handheld.ask("jobs")) ?? (await handheld.ask("jobs")) ?? [];
    element("no-jobs").hidden = jobs.length > 0;
    element("kept").textContent = keeping();
    element("log").hidden = !saved("errors.log");
    element("jobs").replaceChildren(...jobs.map(([name, path]) => {
      const file = new File([saved(path)], `${fileStem(name)}.job`, { type: "application/octet-stream" });
      const shares = canShare(shareable(file));
      const first = make("button", "", make("span", "", name), " ", make("b", "", shares ? say("Share") : say("Save")));
      const second = shares && make("button", "", make("b", "", say("Save")));
      first.onclick = () => send(file);
      if (second) second.onclick = () => download(file);
      return make("li", "", first, second);
    }));
  }

  async function take(file) {
    if (file.size > LARGEST_FILE) return ["foreign"];
    const content = await file.arrayBuffer().catch(() => null);
    return content ? handheld.ask("take_job", [], new Uint8Array(content)) : undefined;
  }

  element("open-files").onclick = async () => {
    element("outcomes").replaceChildren();
    await list();
    element("files").showModal();
    onOpen();
  };
  element("choose").onclick = () => element("incoming").click();
  element("log").onclick = () => send(new File([saved("errors.log")], "pipecalc-errors.txt", { type: "text/plain" }));
  element("incoming").onchange = async ({ target }) => {
    const files = [...target.files], lines = [];
    target.value = ""; // so that the same file can be chosen again
    for (const file of files) {
      const result = await take(file), line = document.createElement("p");
      line.textContent = outcome(file.name, result);
      line.className = ["added", "renamed", "same"].includes(result?.[0]) ? "good" : "bad";
      lines.push(line);
    }
    await list();
    element("outcomes").replaceChildren(...lines);
  };
  return list;
}
