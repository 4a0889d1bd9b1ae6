/**
 * The handheld's data files, each as one item of localStorage in base64. That storage is written
 * at once and an item at a time, so a tab that closes leaves every file whole.
 */
class Store {
  // Version 1 of this layout. The folder keeps two sites on one host apart; it holds no space.
  #prefix = `pipecalc 1 ${new URL("./", location).pathname} `;
  #stored = new Map(); // as this tab last read or wrote it
  #unsaved = new Set();
  #usable = true;
  files = new Map();

  get refused() {
    return !this.#usable || this.#unsaved.size > 0;
  }

  #read() {
    try {
      const keys = Object.keys(localStorage).filter((key) => key.startsWith(this.#prefix));
      return new Map(keys.map((key) => [key.slice(this.#prefix.length), localStorage.getItem(key)]));
    } catch {
      this.#usable = false;
      return new Map();
    }
  }

  changedElsewhere() {
    const now = this.#read();
    return now.size !== this.#stored.size || [...now].some(([name, text]) => this.#stored.get(name) !== text);
  }

  /** Takes over what is stored. A file that only this tab holds stays, unless it was stored since. */
  load() {
    const before = this.#stored, files = new Map();
    this.#stored = this.#read();
    for (const [name, text] of this.#stored) files.set(name, Store.#decode(text));
    for (const name of this.#unsaved) {
      if (before.get(name) === this.#stored.get(name) && this.files.has(name)) files.set(name, this.files.get(name));
      else this.#unsaved.delete(name);
    }
    return (this.files = files);
  }

  /** `changes` has null for a file that has gone. What was refused before is tried again. */
  save(changes) {
    for (const [name, bytes] of changes) {
      if (bytes) this.files.set(name, bytes);
      else this.files.delete(name);
      this.#unsaved.add(name);
    }
    // A file that moves is written before it is removed. When storage is full, removing frees space.
    for (const present of [true, false, true]) {
      for (const name of this.#unsaved) if (this.files.has(name) === present) this.#write(name);
    }
  }

  #write(name) {
    try {
      if (this.files.has(name)) {
        const text = Store.#encode(this.files.get(name));
        localStorage.setItem(this.#prefix + name, text);
        this.#stored.set(name, text);
      } else {
        localStorage.removeItem(this.#prefix + name);
        this.#stored.delete(name);
      }
      this.#unsaved.delete(name);
    } catch {
      // It stays unsaved, and the page says so.
    }
  }

  static #encode(bytes) {
    let text = "";
    for (let at = 0; at < bytes.length; at += 8192) text += String.fromCharCode.apply(null, bytes.subarray(at, at + 8192));
    return btoa(text);
  }

  static #decode(text) {
    try {
      return fromBase64(text);
    } catch {
      return new TextEncoder().encode(text); // the firmware then reports it as damaged
    }
  }
}
