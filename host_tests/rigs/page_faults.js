// What is wrong with the screen in view: small targets, faint or clipped text, broken words, things out of reach.
async () => {
  await watch.idle();
  await new Promise(requestAnimationFrame); // in which the page scrolls to its cursor
  const faults = [], box = (each) => each.getBoundingClientRect(), style = getComputedStyle;
  const root = document.querySelector("dialog[open]") ?? document.querySelector("main");
  const shown = (selector) => [...root.querySelectorAll(selector)].filter((each) => box(each).width > 1);
  const above = (each) => (each === root ? [each] : [each, ...above(each.parentElement)]);
  const name = (each) => each.textContent.trim().slice(0, 40);

  for (const each of shown("button, [role=button], summary")) {
    if (Math.min(box(each).width, box(each).height) < 43.9) faults.push(`small: ${name(each)}`);
  }

  const parts = (colour) => colour.match(/[\d.]+/g).map(Number);
  const light = (colour) => parts(colour).slice(0, 3).reduce(
    (sum, part, at) => sum + [0.2126, 0.7152, 0.0722][at] * ((part / 255 + 0.055) / 1.055) ** 2.4, 0.05);
  const range = new Range(), texts = document.createTreeWalker(root, NodeFilter.SHOW_TEXT), placed = [];
  for (let node; (node = texts.nextNode()); ) {
    const holder = node.parentElement;
    if (!node.data.trim() || holder.closest(".unseen") || !holder.checkVisibility()) continue;
    const behind = [...above(holder), document.body].find((each) => parts(style(each).backgroundColor)[3] !== 0);
    const pair = [light(style(holder).color), light(style(behind).backgroundColor)];
    if (Math.max(...pair) / Math.min(...pair) < 4.5) faults.push(`faint: ${node.data}`);

    for (const { 0: word, index } of node.data.matchAll(/[\p{L}\p{N}]+(?:[.,×]\p{N}+)*/gu)) {
      range.setStart(node, index);
      range.setEnd(node, index + word.length);
      if (new Set([...range.getClientRects()].filter(({ width }) => width).map(({ top }) => top)).size > 1) faults.push(`broken: ${word}`);
    }

    range.selectNode(node);
    const text = box(range), slack = parseFloat(style(holder).fontSize) / 4; // a line's box is taller than its letters
    let scrolls = false;
    for (const frame of above(holder).filter((each) => each === root || each.matches("button, .row, header, #body, #screen, #outcome, #answer, #cautions"))) {
      const { left, right, top, bottom, width } = box(frame);
      scrolls ||= style(frame).overflowY === "auto";
      if (!width) continue;
      if (text.left < left - 1 || text.right > right + 1 || (!scrolls && (text.top < top - slack || text.bottom > bottom + slack))) {
        faults.push(`clipped: ${node.data}`);
      }
      if (style(frame).position === "absolute" && frame.id === "outcome") break;
    }
    const line = holder.closest(".row, header, #answer");
    for (const rectangle of range.getClientRects()) {
      const covers = ([its, other]) => its === line && Math.min(other.right, rectangle.right) - Math.max(other.left, rectangle.left) > 2
        && Math.min(other.bottom, rectangle.bottom) - Math.max(other.top, rectangle.top) > 2 * slack;
      if (line && placed.some(covers)) faults.push(`overlaps: ${node.data}`);
      placed.push([line, rectangle]);
    }
  }

  const isHit = (each) => {
    const { x, y, width, height } = box(each);
    return [y + 4, y + height / 2, y + height - 4].some((at) => each.contains(document.elementFromPoint(x + width / 2, at)));
  };
  for (const each of shown("#answer .large .value, #keypad button, #undo button, .with-pad [aria-current] .digits")) {
    if (!isHit(each)) faults.push(`hidden: ${name(each)}`);
  }
  const scrolled = [root, ...shown("div")].map((each) => [each, each.scrollTop]);
  for (const each of shown("[data-kind=home] .row, .row:last-child, #buttons button, .spread button")) {
    each.scrollIntoView({ block: "start" });
    if (!isHit(each)) faults.push(`out of reach: ${name(each)}`);
  }
  for (const [each, top] of scrolled) each.scrollTop = top;
  return [...new Set(faults)];
}
