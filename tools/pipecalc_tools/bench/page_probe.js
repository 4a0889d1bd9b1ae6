// Watches the page's worker from outside. A reply is timed once the page has stored and drawn it.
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
        if (data.working) watch.signs.push(data.lines.join("\n"));
        else if (data.frame) last = { at: performance.now(), took: data.took };
        else if (++answered === asked) onIdle?.(); // its text follows each frame
      });
    }

    postMessage(request) {
      asked++;
      super.postMessage(request);
    }
  };

  const look = () => {
    const canvas = document.querySelector("canvas"), { width, height } = canvas;
    const dots = canvas.getContext("2d").getImageData(0, 0, width, height).data;
    const frame = new Uint8Array((width * height) / 8);
    for (let y = 0, alpha = 3; y < height; y++) {
      for (let x = 0; x < width; x++, alpha += 4) frame[(y >> 3) * width + x] |= (dots[alpha] > 0) << (y & 7);
    }
    return { pixels: btoa(String.fromCharCode(...frame)), text: document.getElementById("text").textContent };
  };

  window.watch = {
    signs: [],

    async idle() {
      await nextTask();
      if (!answered || answered < asked) await new Promise((resolve) => { onIdle = resolve; });
      return last;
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
