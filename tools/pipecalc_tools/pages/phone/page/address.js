// Some hosts serve a folder's page at its address without the closing slash, where no file is found.
if (!/\/$|\/index(\.html)?$/.test(location.pathname)) {
  const whole = `${location.origin}${location.pathname}/${location.search}${location.hash}`;
  // Others take that slash off again, and going there would never end.
  if (performance.getEntriesByType("navigation")[0]?.redirectCount) history.replaceState(null, "", whole);
  else location.replace(whole);
}
