// {{ signature }}. Keeps one whole version of the site, to open without a signal.
const BUILD = {{ build | tojson }};
const FILES = {{ files | tojson }};
// The app runs without these, and hosts recompress icons: they are kept as they come, if they come.
const EXTRAS = {{ extras | tojson }};
// The page is in here, so that it always goes with these files, whatever a host does to HTML.
const PAGE = {{ page | tojson }};

// Caches belong to the whole host. An address holds no space, so no site's prefix starts another's.
const HOME = new URL("./", location).href;
const PREFIX = `pipecalc ${HOME} `;
const CACHE = PREFIX + BUILD;

/** Fails unless the content has its hash. A wrong copy may sit in the browser's own cache. */
function download(name) {
  if (EXTRAS.includes(name)) return fetch(name).then((response) => (response.ok ? response : Promise.reject(response)));
  const integrity = FILES[name];
  return fetch(name, { integrity }).catch(() => fetch(name, { integrity, cache: "reload" }));
}

async function install() {
  const names = Object.keys(FILES);
  const responses = await Promise.all(names.map(download));
  const cache = await caches.open(CACHE);
  await Promise.all(names.map((name, index) => cache.put(name, responses[index])));
  await Promise.allSettled(EXTRAS.map(async (name) => cache.put(name, await download(name))));
  await skipWaiting();
}

async function activate() {
  await clients.claim();
  for (const client of await clients.matchAll()) client.postMessage(BUILD);
  const earlier = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(earlier.map((name) => caches.delete(name)));
}

/** Something else on the host may have emptied the caches; they then fill again. */
async function file(name) {
  const cached = await caches.match(name, { cacheName: CACHE, ignoreVary: true });
  if (cached) return cached;
  const response = await download(name), copy = response.clone();
  caches.open(CACHE).then((cache) => cache.put(name, copy)).catch(() => {});
  return response;
}

addEventListener("install", (event) => event.waitUntil(install()));
addEventListener("activate", (event) => event.waitUntil(activate()));
addEventListener("fetch", (event) => {
  const address = event.request.url.split(/[?#]/)[0];
  if (event.request.method !== "GET" || !address.startsWith(HOME)) return;
  const name = address.slice(HOME.length);
  if (name === "" || name === "index.html") {
    event.respondWith(new Response(PAGE, { headers: { "Content-Type": "text/html; charset=utf-8" } }));
  } else if ([...Object.keys(FILES), ...EXTRAS].includes(name)) {
    event.respondWith(file(name));
  }
});
