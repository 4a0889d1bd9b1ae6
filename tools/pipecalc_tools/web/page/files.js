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

function download(name, bytes) {
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

/** The sheet through which jobs leave and enter. Gives the function that lists them anew. */
function connectFiles(handheld) {
  const saved = (name) => handheld.store.files.get(name);

  async function list() {
    const jobs = (await handheld.ask("jobs")) ?? (await handheld.ask("jobs")) ?? [];
    element("no-jobs").hidden = jobs.length > 0;
    element("log").hidden = !saved("errors.log");
    element("jobs").replaceChildren(...jobs.map(([name, path]) => {
      const row = element("job").content.cloneNode(true), bytes = saved(path);
      const stem = name.replace(/[^\p{L}\p{N} ()-]/gu, "_");
      row.querySelector("span").textContent = name;
      row.querySelector("b").textContent = say("Save");
      row.querySelector("button").onclick = () => download(`${stem}.job`, bytes);
      return row;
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
  };
  element("choose").onclick = () => element("incoming").click();
  element("log").onclick = () => download("pipecalc-errors.txt", saved("errors.log"));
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
