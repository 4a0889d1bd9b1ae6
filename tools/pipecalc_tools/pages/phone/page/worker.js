// MicroPython with the firmware. It has a thread of its own, so the page can show that it is busy.
import { loadMicroPython } from "./{{ loader }}";

const CODE = "/code", DATA = "/data", INCOMING = "/tmp/incoming.job";
const IDLE_MS = 30;
let disk, answer, loadAhead, collectGarbage, idleTimer, stamps = new Map();

function write(path, bytes) {
  disk.mkdirTree(path.slice(0, path.lastIndexOf("/")));
  disk.writeFile(path, bytes);
}

async function fetchFirmware() {
  const response = await fetch({{ firmware | tojson }}, { integrity: {{ integrity | tojson }} });
  return new Uint8Array(await response.arrayBuffer());
}

async function start() {
  const [python, archive] = await Promise.all([loadMicroPython({ url: {{ binary | tojson }} }), fetchFirmware()]);
  disk = python.FS;
  disk.mkdirTree(DATA);
  let at = archive.indexOf(10) + 1;
  for (const [name, length] of JSON.parse(new TextDecoder().decode(archive.subarray(0, at)))) {
    write(`${CODE}/${name}`, archive.subarray(at, (at += length)));
  }
  python.runPython(`import sys\nsys.path[:] = ["${CODE}", ".frozen"]`);
  const module = python.pyimport("phone");
  module.connect((working) => postMessage({ working }));
  answer = module.answer;
  loadAhead = module.load_ahead;
  // This runtime collects as a call begins. An empty one after each answer spares the next key.
  collectGarbage = () => python.runPython("");
}

/** For each data file a stamp that changes with it: a save makes a new file, and the log grows. */
function survey(folder = DATA, found = new Map()) {
  for (const name of disk.readdir(folder).filter((name) => !name.startsWith("."))) {
    const path = `${folder}/${name}`, { mode, ino, size } = disk.stat(path);
    if (disk.isDir(mode)) survey(path, found);
    else found.set(path.slice(DATA.length + 1), `${ino} ${size}`);
  }
  return found;
}

function replaceData(files) {
  for (const name of stamps.keys()) disk.unlink(`${DATA}/${name}`);
  for (const [name, bytes] of files) write(`${DATA}/${name}`, bytes);
  stamps = survey();
}

/** The data files that have changed since the last call; null for one that has gone. */
function changes() {
  const before = stamps, changed = new Map();
  stamps = survey();
  for (const [name, stamp] of stamps) {
    if (before.get(name) !== stamp) changed.set(name, disk.readFile(`${DATA}/${name}`));
  }
  for (const name of before.keys()) if (!stamps.has(name)) changed.set(name, null);
  return changed;
}

function whileIdle() {
  if (loadAhead()) idleTimer = setTimeout(whileIdle);
}

const started = start();
let first = true;

onmessage = async ({ data: { operation, values, files, incoming } }) => {
  const began = first ? 0 : performance.now(); // the first answer includes the start
  first = false;
  clearTimeout(idleTimer);
  try {
    await started;
    if (files) replaceData(files);
    if (incoming) write(INCOMING, incoming);
    const reply = answer(JSON.stringify([operation, incoming ? [INCOMING] : values])); // text is the quickest to pass on
    postMessage({ reply, changes: changes(), took: performance.now() - began });
    collectGarbage();
    idleTimer = setTimeout(whileIdle, IDLE_MS);
  } catch (error) {
    postMessage({ failure: String(error) });
  }
};
