const REPEATING = ["UP", "DOWN", "LEFT", "RIGHT"];
const REPEAT_AFTER_MS = 450, REPEAT_EVERY_MS = 110;

/**
 * Passes the page's keys and the keyboard's to `press`, which gives a promise of their frame.
 * With `letters`, characters are passed on as they are. `ownKeys` are a keyboard's keys that mean something else here.
 */
function connectKeys(press, letters, ownKeys = {}) {
  const keyboard = {
    Enter: "ENT", Escape: "ESC", ArrowUp: "UP", ArrowDown: "DOWN", ArrowLeft: "LEFT", ArrowRight: "RIGHT",
    ...(letters ? { Backspace: "BACK" } : { Backspace: "LEFT", ".": "*", ",": "*", "+": "#", "-": "#", u: "F1", m: "F2" }),
    ...ownKeys,
  };
  const buttons = new Map([...document.querySelectorAll("button[data-key]")].map((button) => [button.dataset.key, button]));
  const pressed = new Set(); // keys that have acted, and whose click may still follow
  let held = null, unanswered = 0;

  function release() {
    held?.button.classList.remove("down");
    held = null;
  }

  async function hold(button, pointer) {
    release();
    const mine = (held = { button, pointer });
    button.classList.add("down");
    pressed.add(button);
    for (let pause = REPEAT_AFTER_MS; held === mine; pause = REPEAT_EVERY_MS) {
      await press(button.dataset.key); // so a repeat never runs ahead of the screen
      if (!REPEATING.includes(button.dataset.key)) return;
      await new Promise((resolve) => setTimeout(resolve, pause));
    }
  }

  // A key acts as it goes down: a gloved thumb slides, and would never make a click.
  for (const [key, button] of buttons) {
    button.addEventListener("pointerdown", (event) => event.button === 0 && hold(button, event.pointerId));
    button.addEventListener("touchend", (event) => { // then no click follows, here or on the key beside it
      if (!event.cancelable) return;
      event.preventDefault();
      pressed.delete(button);
      document.activeElement?.blur();
    });
    for (const ending of ["pointerup", "pointercancel", "pointerleave"]) {
      button.addEventListener(ending, (event) => held?.pointer === event.pointerId && release());
    }
    button.addEventListener("click", (event) => { // from a screen reader, or Enter on a focused key
      if (!pressed.delete(button) || !event.detail) press(key);
    });
    button.addEventListener("mousedown", (event) => { // no focus, so that Enter stays ENT
      event.preventDefault();
      document.activeElement?.blur();
    });
    button.addEventListener("contextmenu", (event) => event.preventDefault());
  }
  addEventListener("blur", release);

  document.addEventListener("keydown", async (event) => {
    const key = keyboard[event.key] ?? event.key;
    const onFocusedButton = ["Enter", " "].includes(event.key) && event.target instanceof HTMLButtonElement;
    const known = buttons.has(key) || key === "BACK" || (letters && key.length === 1);
    const elsewhere = onFocusedButton || document.querySelector("dialog[open]:not(#popup)");
    if (!known || elsewhere || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    if (event.repeat && unanswered) return;
    buttons.get(key)?.classList.add("down");
    setTimeout(() => buttons.get(key)?.classList.remove("down"), 100);
    unanswered++;
    await press(key);
    unanswered--;
  });
}
