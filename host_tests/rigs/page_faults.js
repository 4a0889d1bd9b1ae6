// What is wrong with the screen in view: small targets, cut or faint text, an answer out of sight.
() => {
  const faults = [], box = (each) => each.getBoundingClientRect();
  const shown = (selector) => [...document.querySelectorAll(selector)].filter((each) => box(each).width > 1);
  for (const each of shown("main button, main [role=button]")) {
    if (Math.min(box(each).width, box(each).height) < 43.9) faults.push(`small: ${each.textContent}`);
  }
  const parts = (colour) => colour.match(/[\d.]+/g).map(Number);
  const light = (colour) => parts(colour).slice(0, 3).reduce(
    (sum, part, at) => sum + [0.2126, 0.7152, 0.0722][at] * ((part / 255 + 0.055) / 1.055) ** 2.4, 0.05);
  const hasText = (each) => [...each.childNodes].some((node) => node.data?.trim());
  for (const each of shown("main *").filter((each) => hasText(each) && !each.closest(".unseen"))) {
    let behind = each;
    while (parts(getComputedStyle(behind).backgroundColor)[3] === 0) behind = behind.parentElement;
    const pair = [light(getComputedStyle(each).color), light(getComputedStyle(behind).backgroundColor)];
    if (Math.max(...pair) / Math.min(...pair) < 4.5) faults.push(`faint: ${each.textContent}`);
    const outside = box(each).left < 0 || box(each).right > innerWidth + 0.5;
    if (outside && !each.closest("#tabs")) faults.push(`cut: ${each.textContent}`);
  }
  for (const each of shown("#answer .large, [data-key]")) {
    const { x, y, width, height } = box(each);
    if (!each.contains(document.elementFromPoint(x + width / 2, y + height - 2))) faults.push(`hidden: ${each.textContent}`);
  }
  return faults;
}
