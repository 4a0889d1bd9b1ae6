/** A menu or a list of choices, over the screen that it came from. It never opens under the finger, so a double tap picks nothing. */
class Popup {
  static CLEARANCE = 28; // pixels around the finger
  #screen = null;
  #source = "";
  #finger = null;

  constructor() {
    addEventListener("click", ({ clientX: x, clientY: y, detail }) => { this.#finger = detail ? { x, y } : null; }, true);
    addEventListener("keydown", () => { this.#finger = null; }, true);
    addEventListener("resize", () => { this.#finger = null; if (element("popup").open) this.#place(); });
  }

  indexOf(target) {
    return [...element("options").children].indexOf(target.closest("[data-row]"));
  }

  show({ over, screen, title, rows, cursor }) {
    const popup = element("popup"), options = element("options"), source = over ? JSON.stringify(rows) : "";
    if (source !== this.#source) options.replaceChildren(...(over ? rows.map(rowElement) : []));
    this.#source = source;
    if (!over) {
      if (popup.open) popup.close();
      return;
    }
    element("popup-title").replaceChildren(...withLongWords(title));
    const opens = !popup.open || screen !== this.#screen;
    this.#screen = screen;
    if (!popup.open) popup.showModal();
    if (opens) this.#place();
    [...options.children].forEach((row, index) => (index === cursor ? row.setAttribute("aria-current", true) : row.removeAttribute("aria-current")));
    ((opens && options.querySelector(".chosen")) || options.children[cursor])?.scrollIntoView({ block: "nearest" });
  }

  /** In the largest free part of the page: beside the finger if that is wide enough, or else above or below it. */
  #place() {
    const { x, y } = this.#finger ?? { x: innerWidth + Popup.CLEARANCE, y: 0 };
    const wide = Math.min(18 * parseFloat(getComputedStyle(document.documentElement).fontSize), 420), edge = 6;
    const [left, right, top, bottom] = [x, innerWidth - x, y, innerHeight - y].map((room) => room - Popup.CLEARANCE - edge);
    const style = element("popup").style, beside = Math.max(left, right) >= wide;
    const width = Math.min(beside ? Math.max(left, right) : innerWidth - 2 * edge, wide + 80);
    style.width = `${width}px`;
    style.maxHeight = `${beside ? innerHeight - 2 * edge : Math.max(top, bottom)}px`;
    const height = element("popup").offsetHeight, within = (at, most) => Math.max(edge, Math.min(at, most - edge));
    if (!this.#finger) [style.left, style.top] = [`${(innerWidth - width) / 2}px`, `${(innerHeight - height) / 2}px`];
    else if (beside) [style.left, style.top] = [`${left > right ? edge + left - width : x + Popup.CLEARANCE}px`, `${within(y - 24, innerHeight - height)}px`];
    else [style.left, style.top] = [`${(innerWidth - width) / 2}px`, `${height <= bottom ? y + Popup.CLEARANCE : edge + top - height}px`];
  }
}
