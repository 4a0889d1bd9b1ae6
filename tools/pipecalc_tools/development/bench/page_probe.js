// Watches the page's worker from outside. A reply is timed once the page has stored it and laid it out.
{
  let asked = 0, answered = 0, last = null, onIdle = null;

  const nextTask = () => new Promise((resolve) => {
    const channel = new MessageChannel();
    channel.port1.onmessage = resolve;
    channel.port2.postMessage(null);
  });

  window.Worker = class extends Worker {
    constructor(...given) {
      super(...given);
      this.addEventListener("message", async ({ data }) => {
        await nextTask();
        if (data.working) return watch.signs.push(data.working);
        document.body.offsetHeight; // the layout counts too
        last = { at: performance.now(), took: data.took };
        if (++answered === asked) onIdle?.();
      });
    }

    postMessage(request) {
      asked++;
      super.postMessage(request);
    }
  };

  // A script taps faster than anyone can read. Waiting for a frame counts as a second, or it would make double taps.
  let waited = 0;
  const stamp = Object.getOwnPropertyDescriptor(Event.prototype, "timeStamp").get;
  Object.defineProperty(Event.prototype, "timeStamp", { get() { return stamp.call(this) + waited; } });

  const look = () => ({ text: document.getElementById("text").textContent, answers: document.getElementById("answer").hasChildNodes() });

  window.watch = {
    signs: [],
    asked: () => asked,

    async idle() {
      waited += 1000;
      await nextTask();
      if (!answered || answered < asked) await new Promise((resolve) => { onIdle = resolve; });
      return last;
    },

    /** Clicks the last button or row in view that has this text or name. */
    async touch(label) {
      const within = document.querySelector("dialog[open]") ?? document.querySelector("main");
      const named = (each) => [each.ariaLabel, (each.querySelector(".label") ?? each).textContent.trim()].includes(label);
      const target = [...within.querySelectorAll("button, [role=button]")].filter((each) => named(each) && each.checkVisibility()).pop();
      if (!target) throw new Error(`Nothing is called ${label} on ${look().text}`);
      const began = performance.now();
      target.click();
      const { at, took } = await this.idle();
      return { ms: at - began, took };
    },

    async press(keys, looking, pause) {
      const seen = [];
      for (const key of keys) {
        if (pause) await new Promise((resolve) => setTimeout(resolve, pause));
        const began = performance.now();
        document.querySelector(`[data-key="${key}"]`).click();
        const { at, took } = await this.idle();
        seen.push({ ms: at - began, took, ...(looking && look()) });
      }
      return seen;
    },
  };
}
