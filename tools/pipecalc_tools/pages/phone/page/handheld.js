/** The firmware in its worker, kept in step with the store. A view is shown once it is saved. */
class Handheld {
  store = new Store();
  #worker = new Worker({{ worker | tojson }}, { type: "module" });
  #queue = Promise.resolve();
  #waiting = null;
  #failure = null;
  #on;

  /** `on` has view, working and failure, and overtaken for when another tab has stored something. */
  constructor(on) {
    this.#on = on;
    this.#worker.onmessage = ({ data }) => {
      if (data.working) on.working(data.working);
      else if (data.failure) this.#fail(data.failure);
      else this.#waiting(data);
    };
    this.#worker.onerror = (event) => this.#fail(event.message ?? "");
    this.#inTurn(() => this.#switchOn());
  }

  /** Gives the operation's value, or nothing if another tab got in first and it was not done. */
  ask(operation, values = [], incoming = null) {
    return this.#inTurn(async () => {
      const reply = await this.#send({ operation, values, incoming });
      return (await this.#catchUp()) ? undefined : this.#accept(reply);
    });
  }

  refresh() {
    return this.#inTurn(() => this.#catchUp());
  }

  /** The firmware saves whole files, so it must never save over what it has not read. */
  async #catchUp() {
    if (!this.store.changedElsewhere()) return false;
    if (this.#on.overtaken()) await this.#switchOn();
    return true;
  }

  async #switchOn() {
    const values = [startingLanguage()];
    this.#accept(await this.#send({ operation: "switch_on", values, files: this.store.load() }));
  }

  #accept({ changes, reply }) {
    const { view, value } = JSON.parse(reply);
    this.store.save(changes);
    this.#on.view(view);
    return value;
  }

  #inTurn(work) {
    return (this.#queue = this.#queue.then(work).catch((error) => this.#fail(String(error))));
  }

  /** After a failure nothing is answered any more, and so nothing more is stored. */
  #send(request) {
    return new Promise((resolve) => {
      this.#waiting = resolve;
      if (this.#failure === null) this.#worker.postMessage(request);
    });
  }

  #fail(text) {
    this.#failure = text;
    this.#on.failure(text);
  }
}
