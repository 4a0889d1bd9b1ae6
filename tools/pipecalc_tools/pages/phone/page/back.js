/**
 * Makes the phone's Back act as `goBack`, until the first screen, where it leaves.
 * Gives the function that is told how many screens and sheets lie on that one.
 *
 * Each gets its entry in the history as it opens: Chrome's Back skips an entry that no touch has led to.
 */
function connectBack(goBack) {
  const level = () => history.state?.level ?? 0;
  let depth = 0, known = level(), unwinding = false;

  function keepUp() {
    if (unwinding) return;
    try {
      for (let next = level() + 1; next <= depth; next++) history.pushState({ level: next }, "", location.href.split("#")[0]);
    } catch {
      // Safari allows only so many in a row. The next key tries again.
    }
    known = level();
    unwinding = known > 0 && depth === 0;
    if (unwinding) history.go(-known);
  }

  addEventListener("popstate", async () => {
    const byUser = !unwinding && level() < known && !location.hash; // a link to #report is no going back
    [known, unwinding] = [level(), false];
    if (byUser) await goBack();
    keepUp();
  });

  return (screens) => {
    depth = screens;
    keepUp();
  };
}
